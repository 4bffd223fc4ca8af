import { defineConfig } from 'vite';

export default defineConfig({
  root: 'pages',
  base: './',
  build: {
    outDir: '../dist/pages',
    emptyOutDir: true,
    modulePreload: { polyfill: false },
    assetsInlineLimit: 0,
    license: { fileName: 'licenses.md' },
    rolldownOptions: { input: ['pages/dashboard.html', 'pages/jobs.html'] },
  },
});
