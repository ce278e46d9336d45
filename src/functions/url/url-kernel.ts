import { encodeUtf8 } from '../../values/utf8.js';
import { literalAt } from '../arithmetic/inline.js';
import type { Vectorized } from '../definition.js';
import { inKernelMemory } from '../vectors/kernel-memory.js';

/** In the order of the numbers in `kernels/functions/urls.ts`. */
const PARTS: readonly unknown[] = ['PROTOCOL', 'HOST', 'AUTHORITY', 'PATH', 'QUERY', 'FILE', 'REF'];

export const urlPartKernel: Vectorized = (call, context) => {
  const [part, key] = [literalAt(call, 1), call.args.length > 2 ? literalAt(call, 2) : undefined];
  const isPlainKey = part === 'QUERY' && typeof key === 'string' && /^[\w-]+$/.test(key);
  if (!PARTS.includes(part) || (call.args.length > 2 && !isPlainKey)) return undefined;
  const prefix = encodeUtf8(isPlainKey ? `${key}=` : '');
  const plain = new Uint8Array(256).map((_, byte) => Number(/[\w!$&'()*+,./:;=@~-]/.test(String.fromCharCode(byte))));
  return inKernelMemory(context, (memory, rows, [urls]) => {
    const { count, flags } = rows;
    const { address, bytes } = memory.putTexts(urls);
    const [table, wanted] = [memory.put(Uint8Array, plain), memory.put(Uint8Array, prefix)];
    memory.loops.findUrlParts(address, count, flags, PARTS.indexOf(part), table, wanted, prefix.length);
    return memory.takeTexts(rows, bytes, (output, offsets) =>
      memory.loops.packTexts(address, count, output, 0, offsets),
    );
  });
};
