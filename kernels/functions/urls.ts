// The parts of the usual web addresses: `scheme://host`, and perhaps a port, a path, a query and a fragment, all in ASCII.
import { byteAt, DECLINED, endOf, flag, isFlagged, NULL, setRange, startOf } from './rows';
import { sameBytes } from '../same-bytes';

// The parts, as TypeScript numbers them.
const PROTOCOL = 0;
const HOST = 1;
const AUTHORITY = 2;
const PATH = 3;
const QUERY = 4;
const FILE = 5;

const MOST_PORT_DIGITS: usize = 5;

function isLetter(at: usize): bool {
  return (byteAt(at) | 0x20) - 0x61 < 26;
}

function isDigit(at: usize): bool {
  return byteAt(at) - 0x30 < 10;
}

function isHexDigit(at: usize): bool {
  return isDigit(at) || (byteAt(at) | 0x20) - 0x61 < 6;
}

/** The end of a name whose labels neither start nor end with a hyphen, and whose last starts with a letter; or 0. */
function hostEnd(start: usize, end: usize): usize {
  for (let label = start, at = start; at < end; label = ++at) {
    while (at < end && (isLetter(at) || isDigit(at) || byteAt(at) == 0x2d)) at++;
    if (at == label || byteAt(label) == 0x2d || byteAt(at - 1) == 0x2d) return 0;
    if (at == end || byteAt(at) != 0x2e) return isLetter(label) ? at : 0;
  }
  return 0;
}

/** Passes the bytes that are 1 in `plain`, and escapes. */
function skipPlain(start: usize, end: usize, plain: usize): usize {
  let at = start;
  while (at < end) {
    if (byteAt(plain + byteAt(at)) != 0) at++;
    else if (byteAt(at) == 0x25 && at + 2 < end && isHexDigit(at + 1) && isHexDigit(at + 2)) at += 3;
    else break;
  }
  return at;
}

function skipQuery(start: usize, end: usize, plain: usize): usize {
  let at = skipPlain(start, end, plain);
  while (at < end && byteAt(at) == 0x3f) at = skipPlain(at + 1, end, plain);
  return at;
}

/**
 * Narrows each of `texts` to a part, or with a `key`, which ends in `=`, to that value of its query. `plain` flags the bytes
 * that a path may hold.
 */
export function findUrlParts(
  texts: usize,
  count: i32,
  flags: usize,
  part: i32,
  plain: usize,
  key: usize,
  keySize: usize,
): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, count, row);
    setRange(texts, count, row, 0, 0);
    if (isFlagged(flags, row)) continue;
    let colon = start;
    while (colon < end && isLetter(colon)) colon++;
    const host = colon + 3;
    const port = colon > start && host < end && (load<u32>(colon) & 0xffffff) == 0x2f2f3a ? hostEnd(host, end) : 0;
    let path = port;
    if (port != 0 && port < end && byteAt(port) == 0x3a)
      for (path++; path < end && path - port <= MOST_PORT_DIGITS && isDigit(path);) path++;
    const query = port != 0 && path < end && byteAt(path) == 0x2f ? skipPlain(path, end, plain) : path;
    const fragment = port != 0 && query < end && byteAt(query) == 0x3f ? skipQuery(query, end, plain) : query;
    const after =
      port != 0 && fragment < end && byteAt(fragment) == 0x23 ? skipQuery(fragment + 1, end, plain) : fragment;
    if (port == 0 || after != end) flag(flags, row, DECLINED);
    else if (part == PROTOCOL) setRange(texts, count, row, start, colon);
    else if (part == HOST || part == AUTHORITY) setRange(texts, count, row, host, part == HOST ? port : path);
    else if (part == PATH || part == FILE) setRange(texts, count, row, path, part == PATH ? query : fragment);
    else if (part == QUERY ? query == fragment : fragment == end) flag(flags, row, NULL);
    else if (part != QUERY) setRange(texts, count, row, fragment + 1, end);
    else if (keySize == 0) setRange(texts, count, row, query + 1, fragment);
    else if (!findValue(texts, count, row, query + 1, fragment, key, keySize)) flag(flags, row, NULL);
  }
}

function findValue(texts: usize, count: i32, row: i32, start: usize, end: usize, key: usize, keySize: usize): bool {
  for (let at = start, after = start; at < end; at = ++after) {
    while (after < end && byteAt(after) != 0x26) after++;
    if (after - at < keySize || !sameBytes(at, key, keySize)) continue;
    setRange(texts, count, row, at + keySize, after);
    return true;
  }
  return false;
}
