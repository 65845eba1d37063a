import { getPackageFolder, type Directive } from '../model/directive';
import type { LibraryReading, LibraryReadings } from '../packages/library-code';
import { hashContent } from '../support/hash';
import { getOrCreate } from '../support/records';
import type { Store } from './store';

interface Saved {
  build: string;
  readings: [stub: string, reading: LibraryReading][];
}

interface Package {
  /** By the JSON of the stub that was completed. */
  readings: Map<string, LibraryReading>;
  isChanged: boolean;
}

/**
 * What has been read from libraries, kept by package and apart from any project's cache, so that it outlasts edits to
 * the tsconfig and the options. A reading carries the stamps of its files, so one of another version is not used.
 */
export class StoredReadings implements LibraryReadings {
  private readonly packages = new Map<string, Package>();

  /** `build` names the code that reads them. `inProcess` has what the other projects of one command have read. */
  constructor(
    private readonly store: Store,
    private readonly build: string,
    private readonly inProcess?: LibraryReadings,
  ) {}

  private open(stub: string): Package {
    const name = hashContent(getPackageFolder(JSON.parse(stub) as Directive));
    return getOrCreate(this.packages, name, () => {
      const saved = this.store.read<Saved>(name);
      return { readings: new Map(saved?.build === this.build ? saved.readings : []), isChanged: false };
    });
  }

  get(stub: string): LibraryReading | undefined {
    return this.inProcess?.get(stub) ?? this.open(stub).readings.get(stub);
  }

  set(stub: string, reading: LibraryReading): void {
    this.inProcess?.set(stub, reading);
    const known = this.open(stub);
    known.readings.set(stub, reading);
    known.isChanged = true;
  }

  save(): void {
    for (const [name, known] of this.packages) {
      if (known.isChanged) this.store.write(name, { build: this.build, readings: [...known.readings] } satisfies Saved);
      known.isChanged = false;
    }
  }
}
