/** A stand-in for a Spark Connect server on loopback. Every query has one INT column, `n`. */
import { Metadata, Server, ServerCredentials, status, type ServerWritableStream } from '@grpc/grpc-js';
import { tableFromArrays, tableToIPC } from 'apache-arrow';
import { Session, type SessionOptions } from '../../src/api/index.js';
import { CALLS, decode, encode, SERVICE, type CallName } from '../../src/remote/connect/protocol.js';

interface Plan {
  root?: Uint8Array;
  command?: { createView?: { name: string; input: Uint8Array }; sql?: { input: Uint8Array } };
}

export interface Request {
  name: CallName;
  headers: Record<string, unknown>;
  operation?: string;
  lastResponse?: string;
  serverSession?: string;
  plan?: Plan;
  schemaOf?: { plan: Plan };
  change?: { set?: { pairs: { key: string; value: string }[] }; unset?: { keys: string[] } };
}

type Stream = ServerWritableStream<Request, object>;

/** A handler of a unary call returns its response or throws; one of a streaming call writes to the stream. */
export type Handlers = Partial<Record<CallName, (request: Request, stream: Stream) => object | undefined>>;

export const COMPLETE = { id: 'end', complete: {} };

export function batch(id: string, startOffset: number, ...values: number[]) {
  const data = tableToIPC(tableFromArrays({ n: Int32Array.from(values) }), 'stream');
  return { id, batch: { rows: values.length, startOffset, data } };
}

/** Sends the responses, and then ends the stream, with an error if there is one. */
export function reply(stream: Stream, responses: object[], error?: object): undefined {
  for (const response of responses) stream.write(response);
  if (error) stream.emit('error', error);
  else stream.end();
}

export function sparkError(errorClass: string, details: string) {
  const pairs = Object.entries({ errorClass, errorId: 'e1' }).map(([key, value]) => ({ key, value }));
  const info = { type: 'type.googleapis.com/google.rpc.ErrorInfo', value: encode('ErrorInfo', { metadata: pairs }) };
  const metadata = new Metadata();
  metadata.set('grpc-status-details-bin', encode('Status', { details: [info] }));
  return { code: status.INTERNAL, details, metadata };
}

export function relationOf(bytes: Uint8Array | undefined) {
  type Relation = { sql?: { text: string; named: object[]; positional: object[] }; limit?: { count: number } };
  return decode<Relation>('Relation', bytes ?? new Uint8Array());
}

const DEFAULTS: Handlers = {
  Config: () => ({ serverSession: 'first' }),
  AnalyzePlan: () => ({ result: { schema: { struct: { fields: [{ name: 'n', type: { int: {} } }] } } } }),
  ExecutePlan: ({ plan }, stream) => reply(stream, plan?.command ? [COMPLETE] : [batch('a', 0, 1, 2), COMPLETE]),
};

export async function startMock(handlers: Handlers = {}, credentials = ServerCredentials.createInsecure()) {
  const server = new Server();
  const requests: Request[] = [];
  for (const name of Object.keys(CALLS) as CallName[]) {
    const streams = CALLS[name] === 'ExecuteResponse';
    const handle = (call: Stream, answer: (error: unknown, response?: object) => void) => {
      const request = { ...call.request, name, headers: call.metadata.getMap() };
      requests.push(request);
      const handler = handlers[name] ?? DEFAULTS[name];
      if (streams) return void handler?.(request, call);
      try {
        answer(null, handler?.(request, call) ?? {});
      } catch (error) {
        answer(error);
      }
    };
    const write = (response: object) => encode(CALLS[name], response);
    server.register(
      SERVICE + name,
      handle as never,
      write,
      (bytes) => decode(name, bytes),
      streams ? 'serverStream' : 'unary',
    );
  }
  const port = await new Promise<number>((resolve, reject) =>
    server.bindAsync('127.0.0.1:0', credentials, (error, bound) => (error ? reject(error) : resolve(bound))),
  );
  return {
    port,
    url: `sc://127.0.0.1:${port}`,
    requests,
    named: (name: CallName) => requests.filter((request) => request.name === name),
    stop: () => server.forceShutdown(),
  };
}

export type Mock = Awaited<ReturnType<typeof startMock>>;

/** Runs `work` in a session on a new mock, closes both, and gives the mock for a look at what it got. */
export async function withMock(
  handlers: Handlers,
  work: (session: Session, mock: Mock) => Promise<unknown>,
  { remote = '', ...options }: SessionOptions = {},
) {
  const mock = await startMock(handlers);
  const session = new Session({ onWarning: () => undefined, ...options, remote: mock.url + remote });
  try {
    await work(session, mock);
  } finally {
    await session.close();
    mock.stop();
  }
  return mock;
}
