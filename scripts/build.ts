import { chmodSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';

// Bundled, because Node pays for each of some hundreds of small modules at every start.
await build({
  input: {
    index: 'src/index.ts',
    vitest: 'src/vitest.ts',
    'cli/main': 'src/cli/main.ts',
    // Keeps the helpers out of `index.js`: `callSiteOf` knows our stack frames by their folder.
    'chunks/dsl': 'src/contract/dsl/index.ts',
  },
  platform: 'node',
  external: (id, importer) => importer !== undefined && !id.startsWith('.') && !isAbsolute(id),
  output: {
    dir: 'dist',
    cleanDir: true,
    // One level down, like `src/base/`, from where `loadModule` finds the entry.
    chunkFileNames: 'chunks/[name]-[hash].js',
    minifyInternalExports: false,
  },
});
chmodSync('dist/cli/main.js', 0o755);
