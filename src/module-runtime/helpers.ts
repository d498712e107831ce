// Written by `npm run update:runtime`. Do not edit.
export {
  arrayContains, arrayItem, arrayItemExact, arrayLength, arrayPosition, elementAt, elementAtExact, indexMap,
  indexedMapItem, mapItem,
} from "../runtime/collections/access.js";
export {
  flattenArrays, insertElement, joinElements, removeElement, repeatElement, reverseElements, sliceArray, zipArrays,
} from "../runtime/collections/arrays.js";
export { withPositiveZeros } from "../runtime/collections/equality.js";
export {
  castMapOf, checkedKeys, concatMaps, mapEntries, mapFromArrays, mapFromEntries, mapKeys, mapOf, mapOfEntries,
  mapOfValues, mapValues, splitIntoMap, zipMaps,
} from "../runtime/collections/maps.js";
export {
  dateSequence, intSequence, longSequence, stepOfMicros, stepOfMonths, timestampSequence,
} from "../runtime/collections/sequences.js";
export {
  arrayExcept, arrayIntersect, arrayUnion, arraysOverlap, distinctElements,
} from "../runtime/collections/sets.js";
export { extremeElement, sortByLambda, sortElements, sortNullsLast } from "../runtime/collections/sorting.js";
export {
  vectorCosineSimilarity, vectorDistance, vectorInnerProduct, vectorNorm, vectorNormalize,
} from "../runtime/collections/vectors.js";
export {
  compareWith, equalDoubles, equalStrings, equalTo, greaterOrEqual, greaterOrEqualDoubles, greaterOrEqualStrings,
  greaterThan, greaterThanDoubles, greaterThanStrings, inSortedValues, inValueSet, isNotANumber, lessOrEqual,
  lessOrEqualDoubles, lessOrEqualStrings, lessThan, lessThanDoubles, lessThanStrings, makeValueSet, not,
} from "../runtime/compare.js";
export { compileCsvParser, schemaOfCsv } from "../runtime/csv/parse.js";
export { compileCsvWriter } from "../runtime/csv/write.js";
export {
  datePlusInterval, dayTimeBucket, fractionalMonthsBetween, monthBucket, monthsBetweenLocals, raiseAddOverflow,
  raiseInvalidDiffUnit, timestampAddDays, timestampAddMicros, timestampAddMonths, timestampPlusDayTime,
  timestampPlusInterval, timestampPlusMonths, unitsBetweenLocals,
} from "../runtime/datetime/arithmetic.js";
export {
  addCivilMonths, addMonths, checkedDate, civilDay, civilMonth, civilOf, civilQuarter, civilYear, dayOf, dayOfWeek,
  dayOfYear, daysInMonth, epochDay, isLeapYear, isValidDate, isoDayOfWeek, monthNumber, monthOf, quarterOf,
  shiftMonths, weekOfYear, weekday, yearOf, yearOfWeek,
} from "../runtime/datetime/calendar.js";
export {
  raiseInvalidDateText, raiseInvalidDoubleSeconds, raiseInvalidTimeText, raiseInvalidTimestampText,
  raiseSecondsOverflow, raiseTimeOutOfDecimal, raiseTimestampOutOfDecimal,
} from "../runtime/datetime/cast-errors.js";
export {
  readCurrentDate, readCurrentTime, readCurrentTimestamp, readLocalTimestamp, specialDate, specialTimestamp,
  specialTimestampNTZ, specialWord,
} from "../runtime/datetime/clock.js";
export {
  addDays, dayName, intervalBetweenDates, lastDayOfMonth, monthName, nextWeekday, parseWeekday, raiseInvalidWeekday,
  subtractDays, wholeDays,
} from "../runtime/datetime/dates.js";
export {
  booleanToTimestamp, decimalSecondsToTimestamp, doubleSecondsToCheckedTimestamp, doubleSecondsToTimestamp,
  exactSecondsToTimestamp, longSecondsToTimestamp, narrowSeconds, timestampToBoolean, timestampToDecimal,
  timestampToDouble, timestampToFloat, unixMillis, unixSeconds,
} from "../runtime/datetime/epoch.js";
export {
  calendarDaysField, hoursField, microsPart, minutesField, monthsField, monthsPart, secondsField, yearsField,
} from "../runtime/datetime/interval-fields.js";
export {
  makeDate, makeInstant, makeInstantFromFields, makeLocalFromFields, makeTime, raiseInvalidDate, raiseInvalidTimestamp,
} from "../runtime/datetime/make.js";
export {
  addMicros, checkedMicros, dateOfLocal, epochSecond, fitsMicros, hourOfLocal, joinLocal, localOfDate,
  makeTimestampNTZ, microOfMinute, microOfSecond, minuteOfLocal, secondOfDay, secondOfLocal, subtractMicros,
  timeOfLocal, widenInt,
} from "../runtime/datetime/micros.js";
export {
  formatDate, formatTime, formatTimestamp, formatTimestampNTZ, parseDate, parseTime, parseTimeToday, parseTimestamp,
  parseTimestampNTZ,
} from "../runtime/datetime/text.js";
export {
  intervalBetweenTimes, microsOfTime, millisOfTime, roundedMicrosOfTime, secondsFieldOfTime, secondsOfTime,
  timeFromDoubleSeconds, timeFromScaledSeconds, timePlusDayTime, timeUnitNanos, truncateTime, unitsBetweenTimes,
} from "../runtime/datetime/time.js";
export {
  dateTruncationLevel, timestampTruncationLevel, truncateDate, truncateTimestamp, unitSeconds,
} from "../runtime/datetime/truncate.js";
export { Zone } from "../runtime/datetime/zone-rules.js";
export {
  convertZone, findZone, resolveZone, startOfDay, toCheckedLocal, toInstant, toLocal,
} from "../runtime/datetime/zone.js";
export { currentExecution } from "../runtime/execution.js";
export { Failure, recover } from "../runtime/failure.js";
export { aesDecrypt, aesEncrypt } from "../runtime/hashing/aes.js";
export { crc32, hmacBytes, md5Hex, sha1Hex, sha2Hex } from "../runtime/hashing/digests.js";
export { murmur3Bytes, murmur3Int, murmur3Long, murmur3String } from "../runtime/hashing/murmur3.js";
export { directRoutine, murmur3Value, xxhash64Value } from "../runtime/hashing/values.js";
export { xxhash64Bytes, xxhash64Int, xxhash64Long, xxhash64String } from "../runtime/hashing/xxhash64.js";
export {
  absDayTime, absYearMonth, addDayTimes, addYearMonths, dayTimeQuotient, divideDayTime, divideDayTimeByDouble,
  divideYearMonth, divideYearMonthByDouble, makeDayTime, makeYearMonth, multiplyDayTime, multiplyDayTimeByDouble,
  multiplyYearMonth, multiplyYearMonthByDouble, negateDayTime, negateYearMonth, raiseEmptyIntervalDivisor,
  subtractDayTimes, subtractYearMonths, yearMonthQuotient,
} from "../runtime/intervals/arithmetic.js";
export {
  addCalendarIntervals, divideCalendarInterval, makeCalendarInterval, multiplyCalendarInterval, negateCalendarInterval,
  raiseCalendarIntervalTooLong, subtractCalendarIntervals,
} from "../runtime/intervals/calendar.js";
export {
  countDayTime, countYearMonth, intervalCountToDecimal, narrowIntervalCount, numberToDayTime, numberToYearMonth,
  truncateDayTime, truncateYearMonth,
} from "../runtime/intervals/casts.js";
export { parseDayTime, parseYearMonth } from "../runtime/intervals/parse-fields.js";
export { parseCalendarInterval, readUnitList } from "../runtime/intervals/parse-units.js";
export { formatCalendarInterval, formatDayTime, formatYearMonth } from "../runtime/intervals/text.js";
export { checkedIntervalMicros, unitsBetween } from "../runtime/intervals/units.js";
export { schemaOfJson } from "../runtime/json/infer.js";
export { isPlain } from "../runtime/json/lexical.js";
export { compileJsonParser } from "../runtime/json/parse.js";
export { compileJsonPath } from "../runtime/json/path.js";
export { getJsonObject, jsonArrayLength, jsonObjectKeys, jsonValueText } from "../runtime/json/query.js";
export { parseRecord, writeRecord } from "../runtime/json/records.js";
export { findValue } from "../runtime/json/scan.js";
export { compileJsonWriter } from "../runtime/json/write.js";
export { centuryCivils, eraMonthStarts } from "../runtime/kernel/calendar-tables.js";
export {
  allValid, bitsColumn, boxedColumn, decimalColumn, filledColumn, fixedColumn, jointValidity, nextNullRow,
  stagedColumn, stagingMemory, textBufferFor, textColumn, usedValidity, wordsOf,
} from "../runtime/kernel/columns.js";
export { TextBuffer, appendRange, appendString, digitPairs, textOf } from "../runtime/kernel/text-buffer.js";
export { appendLowerCase, appendUpperCase } from "../runtime/kernel/text-case.js";
export {
  appendReplaced, characterSizeIn, compareByteRanges, containsAhead, countCharactersIn, findBytes, locateBytes,
  memberSizeIn, sameBytes, skipAscii, skipCharactersIn, skipLeadingSpaces, skipTrailingSpaces,
} from "../runtime/kernel/text-search.js";
export { decodeRange } from "../runtime/kernel/text-window.js";
export { joinLimbs, joinSeconds, readDecimal, splitLimbs, unscaledOf, writeDecimal } from "../runtime/kernel/words.js";
export { compileDecimalPattern, patternWithPlaces } from "../runtime/number-formats/decimal-pattern.js";
export {
  formatDecimalByPattern, formatDoubleByPattern, formatLongByPattern,
} from "../runtime/number-formats/format-number.js";
export {
  compileNumberMask, formatMasked, parseMasked, raiseMaskMismatch,
} from "../runtime/number-formats/number-mask.js";
export { compilePrintfPattern } from "../runtime/number-formats/printf-pattern.js";
export { printFormatted } from "../runtime/number-formats/printf.js";
export {
  andInts, andLongs, bitOfLong, bitmapBitPosition, bitmapBucketNumber, bitmapCount, countIntBits, countLongBits,
  invertInt, invertLong, orInts, orLongs, shiftIntLeft, shiftIntRight, shiftIntRightUnsigned, shiftLongLeft,
  shiftLongRight, shiftLongRightUnsigned, xorInts, xorLongs,
} from "../runtime/numbers/bits.js";
export {
  booleanToInt, decimalToDouble, decimalToFloat, doubleToDecimal, doubleToDecimalChecked, doubleToFloat, doubleToInt,
  doubleToLong, doubleToLongChecked, identity, intToByte, intToLong, intToShort, longToBytes,
  longToDouble, longToFloat, longToInt, narrowLong, narrowNumber, numberToBoolean, raiseCastOverflow, raiseOutOfBound,
  truncateUnscaled, unscaledToLongChecked, wrapToLong,
} from "../runtime/numbers/convert.js";
export {
  absUnscaled, absWideUnscaled, addUnscaled, changePrecision, checkQuotientDigits, digitCount, divideCeiling,
  divideFloor, divideHalfEven, divideHalfUp, divideUnscaled, multiplyUnscaled, negateUnscaled, negateWideUnscaled,
  pmodUnscaled, powerOfTen, quotientUnscaled, remainderUnscaled, subtractUnscaled, withinBound,
} from "../runtime/numbers/decimal.js";
export { isZeroDivisor, raiseDivideByZero, raiseRemainderByZero } from "../runtime/numbers/division.js";
export {
  absDouble, addDoubles, addFloats, divideDoubles, multiplyDoubles, multiplyFloats, negateDouble, pmodDoubles,
  pmodFloats, remainderDoubles, subtractDoubles, subtractFloats,
} from "../runtime/numbers/doubles.js";
export {
  angleOfPoint, arccosine, arcsine, arctangent, binaryLogarithm, commonLogarithm, cosecant, cosine, cotangent,
  exponential, exponentialMinusOne, factorial, hyperbolicCosine, hyperbolicSine, hyperbolicTangent,
  inverseHyperbolicCosine, inverseHyperbolicSine, inverseHyperbolicTangent, logarithm, logarithmOfOnePlus,
  naturalLogarithm, secant, signOfDouble, signOfLong, sine, squareRoot, tangent, toDegrees, toRadians, widthBucket,
  widthBucketOfLongs,
} from "../runtime/numbers/elementary.js";
export {
  raiseMalformedString, raiseStringToDecimal, stringToBoolean, stringToInt, stringToLong,
} from "../runtime/numbers/from-string.js";
export {
  absInt, absIntExact, addInts, addIntsExact, multiplyInts, multiplyIntsExact, negateInt, negateIntExact, pmodInts,
  raiseNarrowBinaryOverflow, raiseNarrowOverflow, remainderInts, subtractInts, subtractIntsExact, tryAddInts,
  tryMultiplyInts, trySubtractInts, withinBits, wrapToBits,
} from "../runtime/numbers/ints.js";
export {
  absLong, absLongExact, addLongs, addLongsExact, multiplyLongs, multiplyLongsExact, negateLong, negateLongExact,
  pmodLongs, quotientLongs, quotientLongsExact, remainderLongs, subtractLongs, subtractLongsExact, tryAddLongs,
  tryMultiplyLongs, trySubtractLongs, withinLong,
} from "../runtime/numbers/longs.js";
export { cubeRoot, hypotenuse, power } from "../runtime/numbers/power.js";
export { binaryToHex, convertBase, hexToBinary, longToBinaryText, longToHex } from "../runtime/numbers/radix.js";
export {
  ceilDouble, ceilDoubleExact, floorDouble, floorDoubleExact, nearestWhole, raiseRoundingOverflow, roundDouble,
  roundDoubleHalfEven, roundFloat, roundFloatHalfEven,
} from "../runtime/numbers/rounding.js";
export {
  formatDecimal, formatDecimalScientific, formatDouble, formatFloat, formatPrimitive, parseDecimal, parseDouble,
  parseSingle,
} from "../runtime/numbers/text.js";
export { comparatorFor } from "../runtime/ordering.js";
export { sameMicros, skipGap, truncatedSeconds, wrappedMicros } from "../runtime/patterns/epoch.js";
export { formatInstant, formatLocal, formatTimeOfDay } from "../runtime/patterns/format.js";
export { fieldWords } from "../runtime/patterns/names.js";
export {
  parseInstant, parseLocal, parseTimeOfDay, raiseUnparsedTime, raiseUnparsedTimestamp,
} from "../runtime/patterns/parse.js";
export {
  compileFormatPattern, compileLocalFormatPattern, compileLocalParsePattern, compileParsePattern, mentionsZone,
} from "../runtime/patterns/pattern.js";
export { raiseUserError } from "../runtime/raise.js";
export {
  drawAlphanumerics, drawBetween, drawDouble, drawGaussian, drawPermutation, drawUuid, hostEntropy, newRowCounter,
  nextRowId, seededTwister, seededXorShift, unseededXorShift,
} from "../runtime/random/draws.js";
export { childrenOf, someNode } from "../runtime/regex/ast.js";
export { hasCodePoint, intersection } from "../runtime/regex/char-set.js";
export { compileRegex } from "../runtime/regex/compile.js";
export { compileLike, matchesLike } from "../runtime/regex/like.js";
export {
  regexpCount, regexpExtract, regexpExtractAll, regexpLike, regexpPosition, regexpSplit, regexpSubstring,
} from "../runtime/regex/match.js";
export { compileReplacement, regexpReplace } from "../runtime/regex/replace.js";
export { admitRow, fieldAt, listOf, rowWindow } from "../runtime/rows.js";
export {
  concatStrings, concatWithSeparator, joinPresentStrings, overlayString, padStringEnd, padStringStart, quoteString,
  raiseNoSuchChoice, repeatString,
} from "../runtime/text/assemble.js";
export {
  base32ToBinary, base64ToBinary, binaryToBase32, binaryToBase64, raiseMalformedBinary, strictBase64ToBinary,
} from "../runtime/text/base-encodings.js";
export {
  binaryBitLength, binaryLength, concatBinaries, containsBinary, endsWithBinary, overlayBinary, padBinaryEnd,
  padBinaryStart, reverseBinary, sliceBinary, startsWithBinary,
} from "../runtime/text/binary.js";
export {
  firstCodePoint, lastCharacters, latin1Character, reverseString, stringBitLength, stringLength, substring,
} from "../runtime/text/characters.js";
export { decodeText, encodeText } from "../runtime/text/charsets.js";
export { formatValue } from "../runtime/text/format-value.js";
export { capitalizeWords, lowerCase, maskCharacters, upperCase } from "../runtime/text/letter-case.js";
export { passesLuhnCheck } from "../runtime/text/luhn.js";
export {
  compileTranslation, containsString, endsWithString, findInSet, locateOccurrence, locateString, replaceString,
  splitPart, startsWithString, substringIndex, translateString,
} from "../runtime/text/search.js";
export { splitSentences } from "../runtime/text/sentences.js";
export {
  boundedLevenshteinDistance, jaroWinklerSimilarity, levenshteinDistance, soundexCode,
} from "../runtime/text/similarity.js";
export {
  trimCharacters, trimLeadingCharacters, trimLeadingSpaces, trimSpaces, trimTrailingCharacters, trimTrailingSpaces,
} from "../runtime/text/trim.js";
export {
  compileQueryKey, parseUrl, queryParameter, raiseInvalidUrl, raiseUndecodableUrl, urlDecode, urlEncode, urlPart,
} from "../runtime/text/url.js";
export { decodeUtf8, encodeUtf8, utf8Length } from "../runtime/text/utf8.js";
export { isValidUtf8, makeValidUtf8, raiseInvalidUtf8, validUtf8OrNull } from "../runtime/text/validity.js";
export { fromVariant, toVariant } from "../runtime/variant/convert.js";
export { deleteFromVariant, editVariant, stripVariantNulls } from "../runtime/variant/edit.js";
export { isValidVariant, isVariantNull, schemaOfVariant } from "../runtime/variant/inspect.js";
export { parseVariant, tryParseVariant } from "../runtime/variant/parse.js";
export { compileVariantPath, compileVariantTarget, variantAt } from "../runtime/variant/path.js";
export { Variant } from "../runtime/variant/variant.js";
export { newBitmap } from "../table/bitmap.js";
export { toFlatLayout } from "../table/build.js";
export { fixedArrayClass, flatLayout } from "../table/column.js";
export { uninitialized } from "../table/memory.js";
export { columnReader, longsOf } from "../table/read.js";
export { isDataType, reviveType } from "../types/data-type.js";
export { dateCodec, timeCodec, timestampCodec, timestampNTZCodec } from "../values/datetime-codecs.js";
export { calendarIntervalCodec, dayTimeCodec, yearMonthCodec } from "../values/interval-codecs.js";
export { propertyReader } from "../values/names.js";
export { arrayCodec, mapCodec, structCodec } from "../values/nested-codecs.js";
export {
  bigintCodec, decimalCodec, doubleCodec, floatCodec, intCodec, smallintCodec, tinyintCodec,
} from "../values/number-codecs.js";
export { binaryCodec, booleanCodec, stringCodec, voidCodec } from "../values/plain-codecs.js";
export { variantCodec } from "../values/variant-codec.js";
