import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

const page: ViteUserConfig = {
  base: './',
  plugins: [react(), tailwindcss()],
  build: { outDir: 'dist/page' },
  worker: { format: 'es' },
  server: { host: '127.0.0.1' },
  test: { include: ['src/**/*.test.{ts,tsx}'], setupFiles: 'src/testing/setup.ts', testTimeout: 60_000 },
};

const node: ViteUserConfig = {
  publicDir: false,
  build: { outDir: 'dist/node', target: 'node20', rolldownOptions: { input: { cli: 'src/cli/main.ts' } } },
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? node : page));
