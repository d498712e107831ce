/** Zones by id (`VV`) and by name (`z`, `v`). Long names come from Intl, which has the same source as Java: CLDR. */
import { memoize } from "../cache.js";
import { findZone, resolveZone, type Zone } from "../datetime/zone.js";
import type { Cursor } from "./cursor.js";
import { formatOffsetField } from "./offsets.js";

/**
 * Intl knows only the abbreviations that are common in the US. Each row has a long name without its last words; the
 * standard, daylight and generic abbreviations; and the zone that Java reads them as, unless an earlier row has them.
 * Java writes other zones as offsets.
 */
const ABBREVIATIONS = `Coordinated Universal,UTC,UTC,UTC,UTC
Greenwich Mean,GMT,BST,GMT,Europe/London
Greenwich Mean,GMT,IST,GMT,Europe/Dublin
Western European,WET,WEST,WET,Atlantic/Canary
Central European,CET,CEST,CET,Europe/Paris
Eastern European,EET,EEST,EET,Europe/Athens
Moscow,MSK,MSK,MSK,Europe/Moscow
Newfoundland,NST,NDT,NT,America/St_Johns
Atlantic,AST,ADT,AT,America/Halifax
Eastern,EST,EDT,ET,America/New_York
Central,CST,CDT,CT,America/Chicago
Mountain,MST,MDT,MT,America/Denver
Pacific,PST,PDT,PT,America/Los_Angeles
Alaska,AKST,AKDT,AKT,America/Juneau
Hawaii-Aleutian,HST,HDT,HST,Pacific/Honolulu
Hawaii-Aleutian,HAST,HADT,HAT,America/Adak
Cuba,CST,CDT,CT,America/Havana
Mexican Pacific,MST,MDT,MT,America/Mazatlan
Yukon,MST,MST,MST,America/Whitehorse
West Africa,WAT,WAT,WAT,Africa/Lagos
Central Africa,CAT,CAT,CAT,Africa/Maputo
East Africa,EAT,EAT,EAT,Africa/Nairobi
South Africa,SAST,SAST,SAST,Africa/Johannesburg
Israel,IST,IDT,IT,Asia/Jerusalem
India,IST,IST,IST,Asia/Kolkata
Pakistan,PKT,PKST,PKT,Asia/Karachi
China,CST,CDT,CT,Asia/Shanghai
Taiwan,CST,CDT,CT,Asia/Taipei
Taipei,CST,CDT,CT,Asia/Taipei
Hong Kong,HKT,HKST,HKT,Asia/Hong_Kong
Philippine,PST,PDT,PT,Asia/Manila
Japan,JST,JDT,JT,Asia/Tokyo
Korean,KST,KST,KST,Asia/Seoul
Western Indonesia,WIB,WIB,WIB,Asia/Jakarta
Central Indonesia,WITA,WITA,WITA,Asia/Makassar
Eastern Indonesia,WIT,WIT,WIT,Asia/Jayapura
Australian Western,AWST,AWDT,AWT,Australia/Perth
Australian Central,ACST,ACDT,ACT,Australia/Adelaide
Australian Eastern,AEST,AEDT,AET,Australia/Sydney
New Zealand,NZST,NZDT,NZT,Pacific/Auckland
Chamorro,ChST,ChST,ChST,Pacific/Guam
American Samoa,SST,SST,SST,Pacific/Pago_Pago`;

/** Java reads these as another zone than their row's. */
const READ_ELSEWHERE: readonly (readonly [id: string, names: Names])[] = [
  ["Africa/Abidjan", ["BST", "IST"]],
  ["Europe/Kirov", ["MSK"]],
  ["Pacific/Honolulu", ["HAST", "HADT", "HAT"]],
];

/** Standard, daylight and generic. */
type Names = readonly string[];

/** Java names every instant by the zone's present names. These seconds are in January and July 2025. */
const SAMPLE_SECONDS = [1_736_899_200, 1_752_537_600];
const QUARTER_SECONDS = 91 * 86_400;
const OFFSET_ID = /^(?:Z$|UT$|(?:UTC?|GMT)?[+-])/;

function abbreviationRows(): string[][] {
  return ABBREVIATIONS.split("\n").map((row) => row.split(","));
}

const namesOf = memoize((id): { readonly short: Names; readonly long: Names } => {
  if (OFFSET_ID.test(id)) return { short: [id, id, id], long: [id, id, id] };
  const zone = resolveZone(id);
  const seasons = [...SAMPLE_SECONDS].sort((a, b) => zone.offsetAt(a) - zone.offsetAt(b));
  const offset = zone.offsetAt(seasons[0]);
  // Intl takes the aliases of GMT for UTC.
  const timeZone = offset === 0 && /GMT|Greenwich/.test(id) ? "Africa/Abidjan" : id;
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "long" });
  const [standard, summer] = seasons.map((second) => format.formatToParts(second * 1000).at(-1)?.value ?? id);
  const stem = standard.replace(/(?: Standard)? Time$/, "");
  const rows = abbreviationRows().filter(([name]) => name === stem);
  const row = rows.find((candidate) => candidate[4] === id) ?? rows[0];
  const offsets = [offset, zone.offsetAt(seasons[1]) > offset ? zone.offsetAt(seasons[1]) : offset + 3600, offset];
  const short = row?.slice(1, 4) ?? offsets.map((seconds) => formatOffsetField(seconds, "O", 4));
  if (stem === standard) return { short, long: short };
  const daylight = summer === standard ? `${stem} ${short[1].endsWith("DT") ? "Daylight" : "Summer"} Time` : summer;
  return { short, long: [standard, daylight, `${stem} Time`] };
}, 1024);

/** Intl does not say. Daylight time is taken to be an offset above one both earlier and later within the year. */
function isDaylightTime(zone: Zone, second: number): boolean {
  const offset = zone.offsetAt(second);
  const isLower = (quarters: number): boolean => zone.offsetAt(second + quarters * QUARTER_SECONDS) < offset;
  return [-1, -2, -3].some(isLower) && [1, 2, 3].some(isLower);
}

export function formatZoneField(zone: Zone, second: number, letter: string, count: number): string {
  if (letter === "V") return zone.id;
  const names = namesOf(zone.id)[count === 4 ? "long" : "short"];
  return names[letter === "v" ? 2 : isDaylightTime(zone, second) ? 1 : 0];
}

/** Zone ids by name in lower case. The first zone to have a name keeps it. */
function idsByName(entries: readonly (readonly [id: string, names: Names])[]): Map<string, string> {
  const ids = new Map<string, string>();
  for (const [id, names] of entries) {
    for (const name of names) if (!ids.has(name.toLowerCase())) ids.set(name.toLowerCase(), id);
  }
  return ids;
}

const nameIndex = memoize((style): Map<string, string> => {
  const rows = abbreviationRows();
  if (style === "short")
    return idsByName([...READ_ELSEWHERE, ...rows.map((row) => [row[4], row.slice(1, 4)] as const)]);
  const ids = [...rows.map((row) => row[4]), ...Intl.supportedValuesOf("timeZone")];
  return idsByName(ids.map((id) => [id, style === "long" ? namesOf(id).long : [id]]));
});

/** The longest id or name that comes next, if there is one. */
export function readZoneField(cursor: Cursor, letter: string, count: number): Zone | null {
  const offsetId = cursor.takeMatch(/GMT0|(?:UTC?|GMT)?[+-]\d\d:[0-5]\d(?::[0-5]\d)?|UTC?|GMT/iy);
  if (offsetId) return findZone(offsetId[0].toUpperCase());
  const names = letter === "V" ? undefined : nameIndex(count === 4 ? "long" : "short");
  const ahead = cursor.text.slice(cursor.at, cursor.at + 48);
  for (let length = ahead.length; length > 1; length--) {
    const candidate = ahead.slice(0, length);
    const listed = names?.get(candidate.toLowerCase()) ?? nameIndex("id").get(candidate.toLowerCase());
    // Looking for an alias is slow, so only whole words are tried.
    const zone = listed ? findZone(listed) : /[a-z]/i.test(ahead[length] ?? "") ? null : regionByAlias(candidate);
    if (zone) {
      cursor.at += length;
      return zone;
    }
  }
  return cursor.take("Z") ? findZone("Z") : null;
}

function regionByAlias(id: string): Zone | null {
  if (!/^[a-z][\w/+-]*$/i.test(id)) return null;
  // Short ids such as PST, which resolve to another id, are not regions.
  const zone = findZone(id);
  return zone?.id === id ? zone : null;
}
