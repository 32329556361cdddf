import { defineConfig } from '@playwright/test';
import { findChromium } from '../.ci/find-chromium.js';

export default defineConfig({
  outputDir: '../test-results',
  reporter: 'list',
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: {
    baseURL: 'http://127.0.0.1:16301',
    serviceWorkers: 'block',
    viewport: { width: 1366, height: 768 },
    launchOptions: { executablePath: findChromium() },
  },
  webServer: { command: 'node ../dist/node/cli.js --port 16301', url: 'http://127.0.0.1:16301' },
});
