import { encodeUtf8 } from '../../values/utf8.js';
import { literalAt } from '../arithmetic/inline.js';
import type { Vectorized } from '../definition.js';
import { onWorkbench } from '../vectors/workbench.js';

/** In the order of the numbers in `kernels/functions/urls.ts`. */
const PARTS: readonly unknown[] = ['PROTOCOL', 'HOST', 'AUTHORITY', 'PATH', 'QUERY', 'FILE', 'REF'];

export const urlPartKernel: Vectorized = (call, context) => {
  const [part, key] = [literalAt(call, 1), call.args.length > 2 ? literalAt(call, 2) : undefined];
  const isPlainKey = part === 'QUERY' && typeof key === 'string' && /^[\w-]+$/.test(key);
  if (!PARTS.includes(part) || (call.args.length > 2 && !isPlainKey)) return undefined;
  const prefix = encodeUtf8(isPlainKey ? `${key}=` : '');
  const plain = new Uint8Array(256).map((_, byte) => Number(/[\w!$&'()*+,./:;=@~-]/.test(String.fromCharCode(byte))));
  return onWorkbench(context, (bench, rows, [urls]) => {
    const { count, flags } = rows;
    const { address, bytes } = bench.putTexts(urls);
    const [table, wanted] = [bench.put(Uint8Array, plain), bench.put(Uint8Array, prefix)];
    bench.loops.findUrlParts(address, count, flags, PARTS.indexOf(part), table, wanted, prefix.length);
    return bench.takeTexts(rows, bytes, (output, offsets) => bench.loops.packTexts(address, count, output, 0, offsets));
  });
};
