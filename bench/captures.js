import { appendFileSync, readFileSync } from 'node:fs';
import { scratch, timeCommand } from './tools.js';

export function measureCaptures(report) {
  const slice = readFileSync('fixtures/captures/hatari-both-raw-slice.txt', 'utf8');
  const [small, large] = [20e6, 200e6].map((size) => {
    const file = scratch(`${size}.txt`);
    for (let copy = 0; copy * slice.length < size; copy++)
      appendFileSync(
        file,
        slice.replace(/VBL=(\d+)/g, (_, frame) => `VBL=${Number(frame) + 3 * copy}`),
      );
    return timeCommand('decode', '--format', 'json', file);
  });
  const ratio = large.seconds / small.seconds;
  report(
    'a 200 MB Hatari trace',
    `${large.seconds.toFixed(1)} s, ${ratio.toFixed(1)} times a 20 MB one; ${large.megabytes.toFixed(0)} MB`,
    'about 10 times; under 150 MB',
    ratio <= 11 && large.megabytes < 150,
  );
}
