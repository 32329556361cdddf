import { isRam } from '../../hd6301/memory-map.js';
import { CODE, commandLength } from '../../protocol/commands.js';
import { count, hexAddress, wordAt } from '../../protocol/hex.js';
import { BYTE_TIME, MS } from '../../protocol/line.js';
import { HEADER } from '../../protocol/packets.js';
import { sendPacket } from './output.js';
import { type Context, note } from './state.js';
import { setTimer, stopTimer, TIMER } from './timers.js';

/** The code, the address and the count. */
export const LOAD_HEAD = 4;
const LOAD_GAP = 20 * MS;

export function readMemory(context: Context, start: number): void {
  const addresses = Array.from({ length: 6 }, (_, offset) => (start + offset) & 0xffff);
  const data = addresses.map((address) => (isRam(address) ? context.state.ram[address] : 0xff));
  sendPacket(context, 'status', [HEADER.status, CODE.load, ...data]);
}

/** Called for a load's count and for each data byte, which is stored as it arrives. */
export function continueLoad(context: Context): void {
  const { command, ram, timers, now } = context.state;
  const start = wordAt(command, 1);
  const received = command.length - LOAD_HEAD;
  const address = (start + received - 1) & 0xffff;
  if (received > 0 && isRam(address)) ram[address] = command[command.length - 1];
  if (command.length < commandLength(command))
    return setTimer(timers, TIMER.load, now + LOAD_GAP + BYTE_TIME);
  stopTimer(timers, TIMER.load);
  if (received > 0 && !(isRam(start) && isRam(address))) {
    note(context, `Part or all of the load at ${hexAddress(start)} is dropped: RAM is $0080 to $00FF`);
  }
}

export function abandonLoad(context: Context): void {
  const { state, traffic } = context;
  const missing = commandLength(state.command) - state.command.length;
  state.command = [];
  traffic.commandAbandoned(state.now);
  note(context, `Load abandoned: the host fell silent with ${count(missing, 'data byte')} to go`);
}
