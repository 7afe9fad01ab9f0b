{ Exceptions, conversions, formatting, dates, files and string helpers.
  In a program that uses this unit, run-time errors become exceptions. }
unit SysUtils;

{$mode objfpc}{$H+}{$I-}{$modeswitch typehelpers}{$modeswitch advancedrecords}

interface

uses SysHost;

{$I sysutils/exceptions.inc}
{$I sysutils/strings.inc}
{$I sysutils/numbers.inc}
{$I sysutils/number_parts.inc}
{$I sysutils/texts.inc}
{$I sysutils/dates.inc}
{$I sysutils/files.inc}
{$I sysutils/file_facts.inc}
{$I sysutils/helpers.inc}
{$I sysutils/integer_helpers.inc}
{$I sysutils/number_helpers.inc}
{$I sysutils/builder.inc}
{$I sysutils/interfaces.inc}
{$I sysutils/locks.inc}
{$I pchars.inc}

implementation

{$I linux.inc}
{$I pchars_impl.inc}
{$I sysutils/exceptions_impl.inc}
{$I sysutils/strings_impl.inc}
{$I sysutils/integers_impl.inc}
{$I sysutils/reals_impl.inc}
{$I sysutils/pictures_impl.inc}
{$I sysutils/format_impl.inc}
{$I sysutils/number_parts_impl.inc}
{$I sysutils/texts_impl.inc}
{$I sysutils/dates_impl.inc}
{$I sysutils/date_text_impl.inc}
{$I sysutils/files_impl.inc}
{$I sysutils/file_facts_impl.inc}
{$I sysutils/helpers_impl.inc}
{$I sysutils/searching_impl.inc}
{$I sysutils/integer_helpers_impl.inc}
{$I sysutils/number_helpers_impl.inc}
{$I sysutils/builder_impl.inc}
{$I sysutils/interfaces_impl.inc}
{$I sysutils/locks_impl.inc}

initialization
  OnFault(@RaiseFault);
  ExceptProc := @ReportUnhandled;
end.
