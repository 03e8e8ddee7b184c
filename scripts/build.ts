import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { build, type InputOptions } from 'rolldown';

const library = {
  index: 'src/index.ts',
  // Keeps the helpers out of `index.js`: `callSiteOf` knows our stack frames by their folder.
  'chunks/dsl': 'src/contract/dsl/index.ts',
};

const forNode: InputOptions = {
  platform: 'node',
  external: (id, importer) => importer !== undefined && !id.startsWith('.') && !isAbsolute(id),
};

// Bundled, because Node pays for each of some hundreds of small modules at every start.
await build({
  ...forNode,
  input: { ...library, vitest: 'src/vitest.ts', 'cli/main': 'src/cli/main.ts' },
  output: {
    dir: 'dist',
    cleanDir: true,
    // One level down, like `src/base/`, from where `loadModule` finds the entry.
    chunkFileNames: 'chunks/[name]-[hash].js',
    minifyInternalExports: false,
  },
});
chmodSync('dist/cli/main.js', 0o755);

// For Jest, whose default set-up can neither `require` an ES module nor call `import()`.
await build({
  ...forNode,
  input: library,
  output: {
    dir: 'dist/cjs',
    format: 'cjs',
    dynamicImportInCjs: false,
    entryFileNames: '[name].cjs',
    chunkFileNames: 'chunks/[name]-[hash].cjs',
  },
});

// The live page runs in a browser, so its library goes into the bundle, with its licence.
const page = 'src/ui/page';
const licence = readFileSync('node_modules/preact/LICENSE', 'utf8');
await build({
  platform: 'browser',
  input: `${page}/main.tsx`,
  tsconfig: `${page}/tsconfig.json`,
  output: { file: 'dist/ui/page.js', minify: true, postBanner: `/*! Holds Preact.\n${licence}*/` },
});
const sheets = readdirSync(`${page}/styles`).sort();
const styles = sheets.map((name) => readFileSync(`${page}/styles/${name}`, 'utf8'));
writeFileSync('dist/ui/page.css', styles.join('\n'));
copyFileSync(`${page}/index.html`, 'dist/ui/index.html');
