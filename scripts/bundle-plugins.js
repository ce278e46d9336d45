// What the bundle leaves out of its two bundled dependencies, because each start would pay for it.
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';

/** Fails the build if a new version of the dependency no longer has the text. */
function patch(filter, text, replacement) {
  const setup = (bundler) =>
    bundler.onLoad({ filter }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (!source.includes(text)) throw new Error(`${path} no longer holds ${text}`);
      return { contents: source.replace(text, replacement) };
    });
  return { name: 'patch', setup };
}

/** Commander loads child_process, and with it net and streams, for external subcommands, of which there are none. */
export const leanCommander = patch(/commander[\\/]lib[\\/]command\.js$/, "require('node:child_process')", 'undefined');

/** The table of 65,536 first characters serves an optimization that the lexer turns off. */
const withoutCharacterTable = patch(/chevrotain[\\/].*lexer\.js$/, 'initCharCodeToOptimizedIndexMap();', '');

/** Modules that are set up on demand cannot be tree-shaken, so Chevrotain is first made one module, without most of lodash. */
export const leanChevrotain = {
  name: 'chevrotain',
  setup(bundler) {
    bundler.onResolve({ filter: /^chevrotain$/ }, ({ path }) => ({ path, namespace: 'lean' }));
    bundler.onLoad({ filter: /./, namespace: 'lean' }, async () => {
      const { outputFiles } = await build({
        stdin: { contents: "export { createToken, EmbeddedActionsParser, Lexer } from 'chevrotain';", resolveDir: '.' },
        bundle: true,
        format: 'esm',
        write: false,
        plugins: [withoutCharacterTable],
      });
      return { contents: outputFiles[0].text };
    });
  },
};
