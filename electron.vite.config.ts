import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { NODE_ALIASES } from './scripts/aliases.mjs'

export default defineConfig({
  main: {
    resolve: { alias: NODE_ALIASES },
    build: {
      rolldownOptions: {
        input: { index: 'src/main/index.ts', worker: 'src/lab/worker-main.ts' },
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    // A sandboxed preload cannot be an ES module.
    build: { rolldownOptions: { input: { index: 'src/preload/index.ts' }, output: { format: 'cjs' } } },
  },
  renderer: {
    plugins: [vue()],
    // The page is read from the local disk, where a large chunk costs nothing to fetch.
    build: { minify: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 4000 },
  },
})
