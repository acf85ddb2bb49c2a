import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import { messageOf } from '../../formats/failure';
import { mount } from '../../ui/mount';
import { connect } from './connection';
import { KEY_HELP, onKeyDown } from './keys';
import { Picture } from './picture';
import { Switches, ViewMenu } from './settings';
import { chooseInput, input, inputs, job, loadError, status } from './state';
import style from './style.css';
import { TakeAway } from './take-away';
import { Lights, Objects } from './things';
import { Timeline } from './timeline';

// The entry point of the viewer's bundle.

const STATUS_MS = 4000;

function Viewer(): JSX.Element {
  return (
    <>
      <main>
        <Picture />
        <Timeline />
      </main>
      <aside>
        <h1>{inputs.value[input.value ?? -1] ?? 'Choose a file'}</h1>
        <Inputs />
        {input.value !== undefined && (
          <>
            <ViewMenu />
            <TakeAway />
            <Switches />
            <Objects />
            <Lights />
            <Remarks />
            <p id="help">{KEY_HELP}</p>
          </>
        )}
      </aside>
    </>
  );
}

function Inputs(): JSX.Element {
  return (
    <details id="inputs" open={input.value === undefined} hidden={inputs.value.length < 2 && input.value !== undefined}>
      <summary>Files ({inputs.value.length})</summary>
      <nav>
        {inputs.value.map((name, at) => (
          <button aria-pressed={at === input.value} onClick={() => chooseInput(at)}>
            {name}
          </button>
        ))}
      </nav>
    </details>
  );
}

function Remarks(): JSX.Element {
  const { warnings = [], notes = [] } = job.value ?? {};
  return (
    <details id="remarks" open hidden={warnings.length + notes.length === 0}>
      <summary>Warnings and notes ({warnings.length + notes.length})</summary>
      {warnings.map((text) => (
        <p class="warning">{text}</p>
      ))}
      {notes.map((text) => (
        <p>{text}</p>
      ))}
    </details>
  );
}

mount(<Viewer />, style);
addEventListener('keydown', onKeyDown);
// After a click, Space is still for playing.
addEventListener(
  'click',
  ({ detail, target }) =>
    detail > 0 && (target as HTMLElement).closest<HTMLElement>('button, summary, [type=checkbox]')?.blur(),
);
effect(() => void (document.title = [inputs.value[input.value ?? -1], '3dsvue'].filter(Boolean).join(' – ')));
effect(() => {
  const timer = status.value && setTimeout(() => (status.value = ''), STATUS_MS);
  return () => clearTimeout(timer);
});
const { clientWidth, clientHeight } = document.getElementById('room') ?? document.body;
connect({ width: clientWidth, height: clientHeight }).catch((error: unknown) => (loadError.value = messageOf(error)));
