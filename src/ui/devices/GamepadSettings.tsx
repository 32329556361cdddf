import { type ReactNode, useEffect } from 'react';
import { assignPad, learnBinding, type Pad, useGamepads } from '../../input/gamepads.js';
import { type Port, STICK_SWITCHES } from '../../protocol/joystick.js';
import { type Binding, prefer, usePreferences } from '../../store/preferences.js';

function describeBinding(binding?: Binding): string {
  if (!binding) return 'usual';
  return `${binding.type} ${binding.index}${binding.type === 'axis' ? (binding.sign > 0 ? ' +' : ' −') : ''}`;
}

function PadSettings({ pad }: { readonly pad: Pad }): ReactNode {
  const learning = useGamepads((state) =>
    state.learning?.index === pad.index ? state.learning.name : undefined,
  );
  const bindings = usePreferences((preferences) => preferences.bindings);
  return (
    <fieldset className="flex min-w-0 flex-col gap-2 rounded-lg border border-line p-3">
      <legend className="px-1 font-medium break-words">{pad.id}</legend>
      <label className="flex items-center gap-2">
        Plugged into
        <select
          className="field"
          value={pad.port ?? ''}
          onChange={({ target: { value } }) =>
            assignPad(pad.index, value === '' ? undefined : (Number(value) as Port))
          }
        >
          <option value="1">port 1</option>
          <option value="0">port 0</option>
          <option value="">nothing</option>
        </select>
      </label>
      <p role="status" className="text-soft">
        {learning
          ? `Now work the control for “${learning}”.`
          : 'To bind a control, choose a switch and then work the control.'}
      </p>
      <div className="flex flex-wrap gap-1.5">
        {STICK_SWITCHES.map((name) => (
          <button
            key={name}
            className="button"
            aria-pressed={learning === name}
            onClick={() => learnBinding(pad.index, name)}
          >
            {name}: {describeBinding(bindings[pad.id]?.[name])}
          </button>
        ))}
        <button className="button" onClick={() => prefer({ bindings: { ...bindings, [pad.id]: {} } })}>
          Forget bindings
        </button>
      </div>
    </fieldset>
  );
}

export default function GamepadSettings(): ReactNode {
  const pads = useGamepads((state) => state.pads);
  useEffect(() => () => useGamepads.setState({ learning: undefined }), []);
  if (!navigator.getGamepads)
    return <p>This browser has no gamepad support. The on-screen sticks work without it.</p>;
  if (pads.length === 0)
    return <p>No gamepad yet. Plug one in and press one of its buttons: the first becomes joystick 1.</p>;
  return pads.map((pad) => <PadSettings key={pad.index} pad={pad} />);
}
