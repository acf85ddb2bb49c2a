import type { JSX } from 'preact';
import { address, setAddress } from '../../ui/address';
import { Menu, Diagnostics, SearchBox } from '../../ui/controls';
import { mount, pageData } from '../../ui/mount';
import type { GalleryPage } from '../gallery-index';
import { Card, Details } from './entry';
import { FILTERS, ORDERS, selectEntries } from './selection';
import style from './style.css';

// The entry point of the gallery's bundle.

const { title = 'Gallery', entries, passedOver } = pageData() as GalleryPage;

function Gallery(): JSX.Element {
  const shown = selectEntries(entries, address.value);
  const opened = entries.find(({ name }) => name === address.value.get('open'));
  return (
    <>
      <Toolbar count={shown.length} />
      <main>
        <ul id="cards">
          {shown.map((entry) => (
            <Card key={entry.name} entry={entry} />
          ))}
        </ul>
        {shown.length === 0 && <p>No entry fits.</p>}
        <details hidden={passedOver.length === 0}>
          <summary>Passed over ({passedOver.length})</summary>
          <Diagnostics notes={passedOver.map(({ file, reason }) => `${file}: ${reason}`)} />
        </details>
      </main>
      {opened && <Details key={opened.name} entry={opened} />}
    </>
  );
}

function Toolbar({ count }: { count: number }): JSX.Element {
  const field = (name: string): { value: string; onChange: (value: string) => void } => ({
    value: address.value.get(name) ?? '',
    onChange: (value) => setAddress({ [name]: value }),
  });
  const filters = Object.entries(FILTERS).map(([key, { text, test }]): [string, string] => [
    key,
    `${text} (${entries.filter(test).length})`,
  ]);
  return (
    <header id="toolbar">
      <h1>
        <bdi>{title}</bdi>
      </h1>
      <output>
        {count} of {entries.length}
      </output>
      <SearchBox label="Search" {...field('search')} />
      <Menu label="Show" {...field('show')} choices={filters} />
      <Menu label="Sort" {...field('sort')} choices={Object.entries(ORDERS).map(([key, { text }]) => [key, text])} />
    </header>
  );
}

mount(<Gallery />, style);
