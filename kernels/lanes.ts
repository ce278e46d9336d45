export function lanesMin(lanes: v128): i32 {
  return min(
    min(i32x4.extract_lane(lanes, 0), i32x4.extract_lane(lanes, 1)),
    min(i32x4.extract_lane(lanes, 2), i32x4.extract_lane(lanes, 3)),
  );
}

export function lanesMax(lanes: v128): i32 {
  return ~lanesMin(v128.not(lanes));
}
