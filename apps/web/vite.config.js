import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let dist/ be served from any folder.
  base: './',
  // As a module, the worker fetches HiGHS, Graphviz and each reader only when it needs them.
  worker: { format: 'es' },
});
