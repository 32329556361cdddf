import { writeFileSync } from 'node:fs';
import {
  avrInstruction,
  AVRIOPort,
  AVRTimer,
  AVRUSART,
  CPU,
  portBConfig,
  timer0Config,
  usart0Config,
} from 'avr8js';
import { Controller } from '../dist/node/index.js';
import { busyScript, scratch, timeCommand } from './tools.js';

const CYCLES = 10_000_000;

/** loop: lds r16,$100; add r16,r17; sts $100,r16; dec r18; brne loop; rjmp loop */
function avrLoop() {
  const program = new Uint16Array(1024);
  program.set([0x9100, 0x0100, 0x0f01, 0x9300, 0x0100, 0x952a, 0xf7c9, 0xcff8]);
  const cpu = new CPU(program);
  cpu.peripherals = [
    new AVRTimer(cpu, timer0Config),
    new AVRUSART(cpu, usart0Config, 16e6),
    new AVRIOPort(cpu, portBConfig),
  ];
  return () => {
    for (const end = cpu.cycles + CYCLES; cpu.cycles < end; cpu.tick()) avrInstruction(cpu);
  };
}

/** loop: ldaa $80; aba; staa $80; decb; bne loop; bra loop */
function hd6301Loop() {
  const rom = new Uint8Array(4096);
  rom.set([0x96, 0x80, 0x1b, 0x97, 0x80, 0x5a, 0x26, 0xf8, 0x20, 0xf6]);
  rom.set([0xf0, 0x00], 4094);
  const controller = new Controller({ rom });
  return () => controller.run(CYCLES);
}

export async function measureEngine(report) {
  const loops = [avrLoop(), hd6301Loop()];
  const best = [0, 0];
  // The two take turns, so that a slow spell of the machine hits both.
  for (let round = 0; round < 40; round++) {
    loops.forEach((loop, index) => {
      const start = performance.now();
      loop();
      best[index] = Math.max(best[index], (1000 * CYCLES) / (performance.now() - start));
    });
  }
  const [avr, chip] = best;
  const millions = (rate) => `${(rate / 1e6).toFixed(0)} M`;
  report(
    'HD6301, cycles a second',
    `${millions(chip)}; avr8js ${millions(avr)}`,
    'at least avr8js’s',
    chip >= avr,
  );

  const [hour, tenHours] = [3600, 36_000].map((seconds) => {
    writeFileSync(scratch(`${seconds}.ikbd`), busyScript(seconds));
    return scratch(`${seconds}.ikbd`);
  });
  for (const profile of ['documented', 'hardware']) {
    const [short, long] = [hour, tenHours].map((file) =>
      timeCommand('run', '--quiet', '--profile', profile, file),
    );
    const times = (9 * 3600e6) / (long.seconds - short.seconds) / avr;
    report(
      `engine, ${profile}, virtual µs a second`,
      `${times.toFixed(0)} times avr8js’s cycles`,
      '50 times',
      times >= 50,
    );
    report('a busy hour, with start-up', `${short.seconds.toFixed(2)} s`, 'under 1 s', short.seconds < 1);
    const ratio = long.seconds / short.seconds;
    const flat = long.megabytes < 1.25 * short.megabytes;
    report(
      'ten such hours',
      `${ratio.toFixed(1)} times the time; ${long.megabytes.toFixed(0)} MB against ${short.megabytes.toFixed(0)}`,
      '11 times; flat memory',
      ratio <= 11 && flat,
    );
  }
}
