{ Other ways to count days, and the text of ISO 8601. }

function DateTimeToJulianDate(Value: TDateTime): Double;
function JulianDateToDateTime(Days: Double): TDateTime;
function TryJulianDateToDateTime(Days: Double; out Value: TDateTime): Boolean;
function DateTimeToModifiedJulianDate(Value: TDateTime): Double;
function ModifiedJulianDateToDateTime(Days: Double): TDateTime;
function TryModifiedJulianDateToDateTime(Days: Double; out Value: TDateTime): Boolean;
function DateTimeToMac(Value: TDateTime): Int64;
function MacToDateTime(Seconds: Int64): TDateTime;
function UnixTimeStampToMac(Seconds: Int64): Int64;
function MacTimeStampToUnix(Seconds: Int64): Int64;
function DateTimeToDosDateTime(Value: TDateTime): LongInt;
function DosDateTimeToDateTime(Stamp: LongInt): TDateTime;

{ These three pass over a zone. }
function TryISOStrToDate(const S: string; out Value: TDateTime): Boolean;
function TryISOStrToTime(const S: string; out Value: TDateTime): Boolean;
function TryISOStrToDateTime(const S: string; out Value: TDateTime): Boolean;
{ The minutes that lead from the zone's time to universal time. }
function TryISOTZStrToTZOffset(const Zone: string; out Minutes: LongInt): Boolean;
function TryISO8601ToDate(const S: string; out Value: TDateTime; AsUniversal: Boolean = True): Boolean;
function ISO8601ToDate(const S: string; AsUniversal: Boolean = True): TDateTime;
function ISO8601ToDateDef(const S: string; Default: TDateTime; AsUniversal: Boolean = True): TDateTime;
function ISO8601ToDateDef(const S: string; AsUniversal: Boolean; Default: TDateTime): TDateTime;
function DateToISO8601(Value: TDateTime; IsUniversal: Boolean = True): string;
