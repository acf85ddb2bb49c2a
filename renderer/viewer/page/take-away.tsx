import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Copies } from '../messages';
import { seek } from './playback';
import { drawError, hidden, index, input, inputs, job, loadError, shown, solo, status } from './state';

/** The ways from what is on the screen to an export and a test. */
export function TakeAway(): JSX.Element {
  const copied = useSignal('');
  const copy = async (what: keyof Copies): Promise<void> => {
    seek(shown.value?.index ?? index.value);
    const text = shown.value?.copies[what];
    copied.value = text ?? '';
    if (text === undefined) status.value = 'A path holds characters that no shell takes safely; rename it.';
    else
      status.value = await navigator.clipboard.writeText(text).then(
        () => 'Copied',
        () => 'The browser refused the clipboard; copy the text by hand.',
      );
  };
  const isPartial = hidden.value.size > 0 || (solo.value.object ?? solo.value.light) !== undefined;
  return (
    <section id="take" hidden={!job.value}>
      <div>
        <button name="command" onClick={() => void copy('command')}>
          Copy command
        </button>
        <button name="settings" onClick={() => void copy('settings')}>
          Copy scene.json
        </button>
        <button name="viewLine" onClick={() => void copy('viewLine')}>
          Copy view line
        </button>
        <button name="save" onClick={save}>
          Save frame
        </button>
      </div>
      {isPartial && <p class="warning">The command and scene.json cannot hide or solo: they draw everything.</p>}
      {loadError.value && job.value && <p class="warning">The command will fail until the error is mended.</p>}
      {copied.value && <pre>{copied}</pre>}
    </section>
  );
}

/** Waits until the frame is drawn at its whole size. */
function save(): void {
  seek(index.value);
  const label = job.value?.labels[index.value];
  const stem = inputs.value[input.value ?? 0].replace(/.*[\\/]|\.[^.]*$/g, '');
  const wait = (): void => {
    if (drawError.value) return void (status.value = 'The frame was not drawn, so it is not saved.');
    if (!shown.value?.isWhole || shown.value.index !== index.value) return void requestAnimationFrame(wait);
    document.querySelector('canvas')?.toBlob((blob) => {
      if (!blob) return;
      const link = Object.assign(document.createElement('a'), {
        href: URL.createObjectURL(blob),
        download: `${stem}_${label}.png`,
      });
      link.click();
      URL.revokeObjectURL(link.href);
    });
  };
  wait();
}
