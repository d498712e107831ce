/** Which texts name a zone, by the rules of Java's ZoneId with Spark's additions. */
import { offsetFormat, Zone } from "./zone-rules.js";

/** The abbreviations that Java keeps for compatibility. */
const SHORT_IDS: Readonly<Record<string, string>> = {
  ACT: "Australia/Darwin",
  AET: "Australia/Sydney",
  AGT: "America/Argentina/Buenos_Aires",
  ART: "Africa/Cairo",
  AST: "America/Anchorage",
  BET: "America/Sao_Paulo",
  BST: "Asia/Dhaka",
  CAT: "Africa/Harare",
  CNT: "America/St_Johns",
  CST: "America/Chicago",
  CTT: "Asia/Shanghai",
  EAT: "Africa/Addis_Ababa",
  ECT: "Europe/Paris",
  EST: "America/Panama",
  HST: "Pacific/Honolulu",
  IET: "America/Indiana/Indianapolis",
  IST: "Asia/Kolkata",
  JST: "Asia/Tokyo",
  MIT: "Pacific/Apia",
  MST: "America/Phoenix",
  NET: "Asia/Yerevan",
  NST: "Pacific/Auckland",
  PLT: "Asia/Karachi",
  PNT: "America/Phoenix",
  PRT: "America/Puerto_Rico",
  PST: "America/Los_Angeles",
  SST: "Pacific/Guadalcanal",
  VST: "Asia/Ho_Chi_Minh",
};

const UTC_NAME = /^(?:Z|UT|(?:Etc\/)?(?:UTC|UCT|GMT0?|Greenwich|Universal|Zulu)|Etc\/GMT[+-]0)$/;
const POSIX_OFFSET = /^Etc\/GMT(\+(?:[1-9]|1[0-2])|-(?:[1-9]|1[0-4]))$/;
/** Spark pads a single digit of hours, and of minutes at the end, before Java sees them. */
const OFFSET = /^(UTC|GMT|UT|)([+-])(?:(\d\d?)(?::(\d\d?)|:(\d\d):(\d\d))?|(\d\d)(\d\d)(\d\d)?)$/;

/** Most region ids are capitalized words. These are the exceptions that can be aliases. */
const CAPITALIZED_ID = /^(?:US\/)?[A-Z][a-z]+(?:[/_-][A-Z][a-z]+)*$/;
const IRREGULAR_IDS =
  "America/Argentina/ComodRivadavia America/Knox_IN Australia/ACT Australia/LHI Australia/NSW Brazil/DeNoronha " +
  "CET CST6CDT Chile/EasterIsland EET EST5EDT GB GB-Eire MET MST7MDT Mexico/BajaNorte Mexico/BajaSur NZ NZ-CHAT " +
  "PRC PST8PDT ROK W-SU WET";
/** Intl has these and Java does not. */
const RETIRED_IDS = ["Canada/East-Saskatchewan", "US/Pacific-New", "Factory", "Etc/Unknown"];

/** Holds only ids that exist, so the host's zone database bounds it. */
const regions = new Map<string, Zone>();
let canonicalIds: ReadonlySet<string> | undefined;

export function parseZoneId(id: string): Zone | null {
  if (UTC_NAME.test(id)) return new Zone(id, 0);
  const posix = POSIX_OFFSET.exec(id);
  if (posix) return new Zone(id, Number(posix[1]) * -3600);
  const offset = OFFSET.exec(id);
  if (offset) return offsetZone(offset);
  return regionZone(Object.hasOwn(SHORT_IDS, id) ? SHORT_IDS[id] : id);
}

function offsetZone([, prefix, sign, ...digits]: RegExpExecArray): Zone | null {
  const [hours, minutes = 0, seconds = 0] = digits.filter((field) => field !== undefined).map(Number);
  const size = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || size > 18 * 3600) return null;
  if (size === 0) return new Zone(prefix || "Z", 0);
  const fields = seconds === 0 ? [hours, minutes] : [hours, minutes, seconds];
  const text = fields.map((field) => String(field).padStart(2, "0")).join(":");
  return new Zone(prefix + sign + text, sign === "-" ? -size : size);
}

function regionZone(id: string): Zone | null {
  const known = regions.get(id);
  if (known) return known;
  if (!isRegion(id)) return null;
  const zone = new Zone(id);
  regions.set(id, zone);
  return zone;
}

/** Intl ignores letter case and Java does not. Intl lists only canonical ids, so an alias is judged by its shape. */
function isRegion(id: string): boolean {
  canonicalIds ??= new Set(Intl.supportedValuesOf("timeZone"));
  if (canonicalIds.has(id)) return true;
  const isSystemV = /^SystemV\/[A-Z]ST\d+(?:[A-Z]DT)?$/.test(id);
  const isWellFormed = isSystemV || CAPITALIZED_ID.test(id) || IRREGULAR_IDS.split(" ").includes(id);
  if (!isWellFormed || RETIRED_IDS.includes(id) || isMiscasedAcronym(id)) return false;
  try {
    const canonical = offsetFormat(id).resolvedOptions().timeZone;
    return canonical === id || canonical.toLowerCase() !== id.toLowerCase();
  } catch {
    return false;
  }
}

/** `Pst` and `Us/Eastern` look like capitalized words. */
function isMiscasedAcronym(id: string): boolean {
  if (/^(?:[A-Z][a-z]{1,2}$|Us\/|Etc\/)/.test(id)) return true;
  return IRREGULAR_IDS.split(" ").some((irregular) => irregular !== id && irregular.toLowerCase() === id.toLowerCase());
}
