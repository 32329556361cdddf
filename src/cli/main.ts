#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { BAD_INPUT, BadInput } from './input.js';
import { FORMATS } from './output.js';
import { run, type RunFlags } from './run.js';
import { serve } from './serve.js';

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

const program = new Command('ikbd-lab')
  .description('A workbench for the Atari ST’s keyboard protocol. With no command, it serves the page.')
  .exitOverride();

program
  .command('serve', { isDefault: true })
  .description('serve the page on 127.0.0.1 (the default)')
  .option('--port <n>', 'the port; 0 picks a free one', portNumber, 6301)
  .action(({ port }: { port: number }) => serve(port));

program
  .command('run')
  .description('run each script on a fresh controller')
  .argument('<file...>', 'scripts; - is standard input')
  .addOption(new Option('--profile <name>', 'how the controller behaves').choices(['documented']))
  .addOption(new Option('--format <format>', 'how the log is printed').choices(FORMATS).default('text'))
  .addOption(new Option('--rom <file>', 'run this 4096-byte image on the HD6301').conflicts('profile'))
  .option('--quiet', 'print only failures and errors')
  .action((files: string[], flags: RunFlags) => {
    process.exitCode = run(files, flags);
  });

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof BadInput) console.error(error.message);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
}
