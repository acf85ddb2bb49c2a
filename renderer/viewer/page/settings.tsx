import type { JSX } from 'preact';
import { VIEW_NAMES } from '../../scene/views/framing';
import { FITS } from '../../scene/fit';
import { SHADING_LIMITS } from '../../scene/switches';
import type { PictureOptions, ViewOptions } from '../messages';
import { chooseView, chosenView, fillsRoom, freeView, job, picture } from './state';

const SIZES = ['320x240', '640x480', '800x600', '1024x768', '1280x720', '1920x1080'];

export function ViewMenu(): JSX.Element {
  const { cameras = [], meshes = [] } = job.value ?? {};
  const groups: [string, [string, ViewOptions][]][] = [
    ['Cameras', cameras.map((camera) => [camera, { camera }])],
    ['Axes', VIEW_NAMES.map((view) => [view, { view }])],
    ['Follow', meshes.filter(({ isScenery }) => !isScenery).map(({ name }) => [name, { follow: name }])],
  ];
  const current = JSON.stringify(chosenView.value);
  const isListed =
    current === '{}' || groups.some(([, views]) => views.some(([, view]) => JSON.stringify(view) === current));
  return (
    <label>
      View
      <select
        id="view"
        value={freeView.value ? 'moved' : current}
        onChange={({ currentTarget }) => chooseView(JSON.parse(currentTarget.value) as ViewOptions)}
      >
        {freeView.value && <option value="moved">Moved by hand</option>}
        {!isListed && <option value={current}>As given</option>}
        <option value="{}">The file's own</option>
        {groups.map(
          ([label, views]) =>
            views.length > 0 && (
              <optgroup label={label}>
                {views.map(([name, view]) => (
                  <option value={JSON.stringify(view)}>{name}</option>
                ))}
              </optgroup>
            ),
        )}
      </select>
    </label>
  );
}

export function SizeMenu(): JSX.Element {
  const { size } = picture.value;
  const choose = (value: string): void => {
    fillsRoom.value = value === 'fill';
    picture.value = { ...picture.value, size: ['fit', 'fill'].includes(value) ? undefined : value };
  };
  return (
    <label>
      Size
      <select
        name="size"
        value={size ?? (fillsRoom.value ? 'fill' : 'fit')}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      >
        <option value="fit">Fit the window</option>
        <option value="fill">Fill the window</option>
        {[...new Set([...SIZES, size ?? SIZES[0]])].map((one) => (
          <option>{one}</option>
        ))}
      </select>
    </label>
  );
}

export function Switches(): JSX.Element {
  const options = picture.value;
  const set = (change: PictureOptions): void => void (picture.value = { ...picture.peek(), ...change });
  const box = (name: 'hidden' | 'twoSided' | 'shadows', label: string, usual: boolean): JSX.Element => (
    <label class="box">
      <input
        type="checkbox"
        name={name}
        checked={options[name] ?? usual}
        onChange={({ currentTarget: { checked } }) => set({ [name]: checked === usual ? undefined : checked })}
      />
      {label}
    </label>
  );
  const menu = (name: 'shading' | 'fit', label: string, usual: string, choices: readonly string[]): JSX.Element => (
    <label>
      {label}
      <select
        name={name}
        value={options[name] ?? ''}
        onChange={({ currentTarget }) => set({ [name]: currentTarget.value || undefined })}
      >
        <option value="">{usual}</option>
        {choices.map((choice) => (
          <option>{choice}</option>
        ))}
      </select>
    </label>
  );
  const number = (
    name: 'gamma' | 'interpolate' | 'shadowSize',
    label: string,
    usual: string,
    step: number,
  ): JSX.Element => (
    <label>
      {label}
      <input
        type="number"
        name={name}
        min={step}
        step={step}
        placeholder={usual}
        defaultValue={String(options[name] ?? '')}
        onChange={({ currentTarget }) => set({ [name]: currentTarget.valueAsNumber || undefined })}
      />
    </label>
  );
  return (
    <details>
      <summary>Render switches</summary>
      {menu('shading', 'Shading', 'As saved', SHADING_LIMITS)}
      {menu(
        'fit',
        'Fit',
        'width',
        FITS.filter((fit) => fit !== 'width'),
      )}
      {number('interpolate', 'Pictures a frame', '1', 1)}
      {number('shadowSize', 'Shadow size', 'As saved', 256)}
      {number('gamma', 'Gamma', String(job.value?.gamma ?? ''), 0.1)}
      <label>
        Background
        <input
          name="background"
          placeholder="#202830"
          defaultValue={options.background}
          onChange={({ currentTarget }) => set({ background: currentTarget.value || undefined })}
        />
      </label>
      {box('shadows', 'Shadows', true)}
      {box('twoSided', 'Two-sided', false)}
      {box('hidden', 'Hidden objects', false)}
    </details>
  );
}
