import { CODE, type Command, commandByCode, commandLength } from '../../protocol/commands.js';
import { hex } from '../../protocol/hex.js';
import { HANDLER_BY_CODE } from './handlers.js';
import { answerInquiry } from './inquiries.js';
import { startSampling } from './joysticks.js';
import { continueLoad, LOAD_HEAD } from './memory.js';
import { resume } from './output.js';
import { type Context, type FirmwareState, isMonitoring, note } from './state.js';

const MOUSE_MODES = { relative: 'relative', keys: 'cursor-key' } as const;

/** Why the command is not valid now, if it is not. */
function objection(state: FirmwareState, { code, topic }: Command): string | undefined {
  const { mouse, joysticks } = state;
  const asks = topic === 'Inquiries' || code === CODE.readJoysticks || code === CODE.readPosition;
  if (asks && isMonitoring(state)) return 'the keyboard is busy monitoring';
  if (code === CODE.readPosition) {
    if (mouse.mode !== 'absolute') return `the mouse is in ${MOUSE_MODES[mouse.mode]} mode`;
    if (!mouse.enabled) return 'the mouse is disabled';
  }
  if (code === CODE.readJoysticks) {
    if (!joysticks.enabled) return 'the joysticks are disabled';
    if (joysticks.mode === 'keys') return 'the joystick is in cursor-key mode';
  }
  return undefined;
}

function obey(context: Context, [code, ...parameters]: number[]): void {
  const { state } = context;
  const command = commandByCode(code);
  if (!command) return note(context, `${hex(code)} ignored: no command has this code`);
  if (code === CODE.reset && parameters[0] !== 1) {
    return note(context, `80 ${hex(parameters[0])} ignored: only 80 01 resets`);
  }
  if (state.output.paused && code !== CODE.pause && code !== CODE.reset) {
    resume(state);
    startSampling(state);
  }
  if (command.topic === 'Mouse' && code !== CODE.mouseOff && !isMonitoring(state)) state.port0 = 'mouse';
  const reason = objection(state, command);
  if (reason) note(context, `${hex(code)} ignored: ${reason}`);
  else if (command.topic === 'Inquiries') answerInquiry(context, code);
  else HANDLER_BY_CODE.get(code)?.(context, parameters);
}

export function receive(context: Context, byte: number): void {
  const { state } = context;
  if (state.testing) {
    state.early.push(byte);
    return;
  }
  const { command } = state;
  command.push(byte);
  if (command[0] === CODE.load && command.length >= LOAD_HEAD) continueLoad(context);
  if (command.length < commandLength(command)) return;
  state.command = [];
  obey(context, command);
}
