/** The choice of data, zone and ANSI mode. The form's elements hold the state. */
import type { DataSource } from "../protocol.js";
import { byId } from "./dom.js";
import type { Shared } from "./link.js";

type Settings = Omit<Shared, "sql">;

export class Controls {
  readonly #source = byId<HTMLSelectElement>("source");
  readonly #zone = byId<HTMLSelectElement>("zone");
  readonly #ansi = byId<HTMLInputElement>("ansi");
  /** In the order of the options of `#source`. */
  readonly #sources: DataSource[] = ["orders", "requests"];

  constructor(onSource: () => void, onSession: () => void) {
    const zones = new Set(["UTC", ...Intl.supportedValuesOf("timeZone")]);
    this.#zone.append(...Array.from(zones, (zone) => new Option(zone)));
    this.#source.append(...this.#sources.map((source) => new Option(sourceName(source))));
    this.#source.addEventListener("change", onSource);
    this.#zone.addEventListener("change", onSession);
    this.#ansi.addEventListener("change", onSession);
  }

  read(): Settings {
    return { source: this.#sources[this.#source.selectedIndex], timeZone: this.#zone.value, ansi: this.#ansi.checked };
  }

  write(changes: Partial<Settings>): void {
    const { source, timeZone, ansi } = { ...this.read(), ...changes };
    if (!this.#sources.includes(source)) {
      this.#sources.push(source);
      this.#source.add(new Option(sourceName(source)));
    }
    this.#source.selectedIndex = this.#sources.indexOf(source);
    // A link may name a zone that the browser does not list, such as an offset.
    if (![...this.#zone.options].some(({ value }) => value === timeZone))
      this.#zone.add(new Option(timeZone, timeZone));
    this.#zone.value = timeZone;
    this.#ansi.checked = ansi;
  }
}

function sourceName(source: DataSource): string {
  return typeof source === "string" ? source : source.file.name;
}
