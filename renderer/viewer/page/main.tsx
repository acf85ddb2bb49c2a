import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import { messageOf } from '../../formats/failure';
import { Diagnostics, SearchBox } from '../../ui/controls';
import { mount } from '../../ui/mount';
import { listedInputs } from './actions';
import { connect } from './connection';
import { KeyHelp, listenToKeys } from './keys';
import { Picture } from './picture';
import { Rows } from './rows';
import { SizeMenu, Switches, ViewMenu } from './settings';
import { chooseInput, input, inputs, inputSearch, job, loadError, shown, showsKeys, status } from './state';
import style from './style.css';
import { TakeAway } from './take-away';
import { Lights, Objects, ShowAll } from './things';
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
        <h1 title={input.value}>{input.value ?? 'Choose a file'}</h1>
        <Inputs />
        {input.value !== undefined && (
          <div>
            <ViewMenu />
            <SizeMenu />
          </div>
        )}
        {input.value !== undefined && <Switches />}
        {job.value && <Contents key={input.value} />}
        <button id="help" onClick={() => (showsKeys.value = true)}>
          Keys and mouse <kbd>?</kbd>
        </button>
      </aside>
      <KeyHelp />
    </>
  );
}

function Inputs(): JSX.Element {
  return (
    <details id="inputs" open hidden={inputs.value.length < 2 && inputs.value[0] === input.value}>
      <summary>Files ({inputs.value.length})</summary>
      <SearchBox label="Filter files" value={inputSearch.value} onChange={(text) => (inputSearch.value = text)} />
      <nav>
        <Rows names={listedInputs()} current={input.value}>
          {(name) => (
            <button
              class="name"
              aria-pressed={name === input.value}
              onClick={({ detail }) => detail < 2 && chooseInput(name)}
            >
              {name}
            </button>
          )}
        </Rows>
      </nav>
    </details>
  );
}

function Contents(): JSX.Element {
  const { warnings = [], notes = [] } = job.value ?? {};
  return (
    <>
      <TakeAway />
      <Objects />
      <Lights />
      <ShowAll />
      <details id="diagnostics" open hidden={warnings.length + notes.length === 0}>
        <summary>Warnings and notes ({warnings.length + notes.length})</summary>
        <Diagnostics warnings={warnings} notes={notes} />
      </details>
    </>
  );
}

mount(<Viewer />, style);
listenToKeys();
effect(() => void (document.title = [input.value, '3dsvue'].filter(Boolean).join(' – ')));
effect(() => {
  const timer = status.value && setTimeout(() => (status.value = ''), STATUS_MS);
  return () => clearTimeout(timer);
});
// A control that goes with its file would otherwise leave the focus nowhere.
effect(() => {
  if (shown.value)
    requestAnimationFrame(() => document.activeElement === document.body && document.querySelector('canvas')?.focus());
});
connect().catch((error: unknown) => (loadError.value = messageOf(error)));
