import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { copyText } from '../../ui/controls';
import type { Copies } from '../messages';
import { pauseAt } from './playback';
import { drawError, index, job, loadError, serverError, shown, status } from './state';

const BUTTONS: [keyof Copies, string][] = [
  ['command', 'Copy command'],
  ['settings', 'Copy scene.json'],
  ['viewLine', 'Copy view line'],
];

/** The ways from what is on the screen to an export and a test. */
export function TakeAway(): JSX.Element {
  const copied = useSignal<{ what: keyof Copies; text?: string } | undefined>(undefined);
  // The printed text goes as soon as it no longer describes the picture.
  useSignalEffect(() => {
    if (copied.value && shown.value?.copies[copied.value.what] !== copied.value.text) copied.value = undefined;
  });
  const copy = async (what: keyof Copies): Promise<void> => {
    if (!shown.value) return;
    pauseAt(shown.value.index);
    const text = shown.value.copies[what];
    copied.value = { what, text };
    if (text === undefined) status.value = 'A path holds characters that no shell takes safely; rename it.';
    else status.value = (await copyText(text)) ? 'Copied' : 'The browser refused the clipboard; copy the text by hand.';
  };
  return (
    <section id="take">
      <div>
        {BUTTONS.map(([what, text]) => (
          <button name={what} onClick={() => void copy(what)}>
            {text}
          </button>
        ))}
        <button name="save" onClick={save}>
          Save frame
        </button>
      </div>
      {loadError.value && <p class="warning">The command will fail until the error is mended.</p>}
      {copied.value?.text && <pre>{copied.value.text}</pre>}
    </section>
  );
}

/** Waits until the frame is drawn at its whole size. */
function save(): void {
  pauseAt(index.value);
  const stem = job.value?.stem;
  const wait = (): void => {
    if (drawError.value || serverError.value || job.value?.stem !== stem)
      return void (status.value = 'The frame was not drawn, so it is not saved.');
    if (!shown.value?.isWhole || shown.value.index !== index.value) return void requestAnimationFrame(wait);
    const download = `${stem}_${job.value?.labels[index.value]}.png`;
    document.querySelector('canvas')?.toBlob((blob) => {
      if (!blob) return;
      const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download });
      link.click();
      URL.revokeObjectURL(link.href);
    });
  };
  wait();
}
