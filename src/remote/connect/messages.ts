/** The messages that a server sends, as `decode` gives them. A zero, a false or an empty string is usually absent. */

export interface Pair {
  readonly key: string;
  readonly value?: string;
}

interface IntervalFields {
  readonly start?: number;
  readonly end?: number;
}

/** Has one key, which for a type without parameters is our name for it. With no key, it is a type that we lack. */
export interface WireType {
  readonly decimal?: { readonly precision?: number; readonly scale?: number };
  readonly yearMonthInterval?: IntervalFields;
  readonly dayTimeInterval?: IntervalFields;
  readonly array?: { readonly element: WireType; readonly containsNull?: boolean };
  readonly map?: { readonly key: WireType; readonly value: WireType; readonly valueContainsNull?: boolean };
  readonly struct?: { readonly fields: readonly WireField[] };
}

interface WireField {
  readonly name?: string;
  readonly type: WireType;
  readonly nullable?: boolean;
}

export interface OperatorMetrics {
  readonly name: string;
  readonly id?: number;
  readonly parent?: number;
  readonly entries: readonly { readonly metric: { name: string; value?: number; unit: string } }[];
}

export interface ExecuteResponse {
  readonly id?: string;
  readonly batch?: { readonly rows?: number; readonly data: Uint8Array; readonly startOffset?: number };
  readonly schema?: WireType;
  readonly commandResult?: { readonly relation: Uint8Array };
  readonly metrics?: { readonly operators: readonly OperatorMetrics[] };
  readonly complete?: object;
}

export interface QueryContext {
  /** The view or function in whose text the fragment lies. */
  readonly objectName?: string;
  readonly start?: number;
  readonly fragment?: string;
}

export interface Failure {
  readonly message?: string;
  readonly cause?: number;
  readonly throwable?: {
    readonly condition?: string;
    readonly parameters: readonly Pair[];
    readonly contexts: readonly QueryContext[];
  };
}

export interface Responses {
  readonly ExecutePlan: ExecuteResponse;
  readonly ReattachExecute: ExecuteResponse;
  readonly AnalyzePlan: { readonly result?: { readonly schema: WireType } };
  readonly Config: { readonly pairs: readonly Pair[] };
  readonly FetchErrorDetails: { readonly root?: number; readonly failures: readonly Failure[] };
  readonly Interrupt: object;
  readonly ReleaseExecute: object;
  readonly ReleaseSession: object;
}
