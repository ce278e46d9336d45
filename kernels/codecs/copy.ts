// The two copies that decompressors make. Each may write up to 16 bytes too many.

export function copyForward(to: usize, from: usize, length: usize): void {
  v128.store(to, v128.load(from));
  for (let done: usize = 16; done < length; done += 16) v128.store(to + done, v128.load(from + done));
}

/** Repeats the output from `distance` bytes back, which may be fewer than `length`. */
export function copyBack(to: usize, distance: usize, length: usize): void {
  const from = to - distance;
  if (distance >= min<usize>(length, 16)) {
    v128.store(to, v128.load(from));
    for (let done: usize = 16; done < length; done += 16) v128.store(to + done, v128.load(from + done));
  } else if (distance >= 8) {
    for (let done: usize = 0; done < length; done += 8) store<u64>(to + done, load<u64>(from + done));
  } else {
    for (let done: usize = 0; done < length; done++) store<u8>(to + done, load<u8>(from + done));
  }
}
