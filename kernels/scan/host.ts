// What the kernel asks of TypeScript.

/** The nearest double to a well-formed number. */
export declare function parseDouble(start: usize, end: usize): f64;

/** Seconds east of UTC in the session's zone, at a local time in seconds. */
export declare function offsetAtLocal(seconds: f64): i32;
