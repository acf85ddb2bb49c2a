import { batch, effect, signal } from '@preact/signals';
import { messageOf } from '../../formats/failure';
import { unpack } from '../../page/protocol';
import type { Requests } from '../messages';
import { chooseInput, chosenView, index, input, inputs, isLoading, job, loadError, picture } from './state';

/** Of 4:3, like the default. */
const HEIGHTS = [1200, 960, 768, 600];

export async function ask<Name extends keyof Requests>(
  name: Name,
  request: Requests[Name][0],
): Promise<Requests[Name][1]> {
  const response = await fetch(name, { method: 'POST', body: JSON.stringify(request) }).catch(() => {
    throw new Error('3dsvue view has stopped; start it again, and open the address that it prints');
  });
  if (!response.ok) throw new Error(await response.text());
  return unpack(await response.arrayBuffer()) as Requests[Name][1];
}

/** Keeps `job` loaded from the chosen input and options. `room` is what the picture may fill, in pixels. */
export async function connect(room: { width: number; height: number }): Promise<void> {
  const start = await ask('start', {});
  const height = HEIGHTS.find((one) => one <= room.height && (4 * one) / 3 <= room.width) ?? 480;
  [inputs.value, chosenView.value, picture.value] = [
    start.inputs,
    start.view,
    { size: `${(4 * height) / 3}x${height}`, ...start.picture },
  ];
  if (!start.isFolder) chooseInput(0);

  const saves = signal(0);
  new EventSource('changes').onmessage = () => saves.value++;
  // One at a time, and only the latest of those that wait.
  let [latest, turn] = [{}, Promise.resolve()];
  effect(() => {
    const wanted = (latest = { input: input.value, picture: picture.value, saves: saves.value });
    turn = turn.then(async () => {
      if (wanted === latest && wanted.input !== undefined) await load(wanted.input);
    });
  });
}

async function load(at: number): Promise<void> {
  isLoading.value = true;
  try {
    const opened = await ask('open', { input: at, picture: picture.value, view: chosenView.value });
    batch(() => {
      index.value = Math.min(index.value, opened.labels.length - 1);
      [job.value, loadError.value] = [opened, ''];
    });
  } catch (error) {
    loadError.value = messageOf(error);
  }
  isLoading.value = false;
}
