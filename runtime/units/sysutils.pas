{ Exceptions, conversions, formatting, dates, files and string helpers.
  In a program that uses this unit, run-time errors become exceptions. }
unit SysUtils;

{$mode objfpc}{$H+}{$I-}{$modeswitch typehelpers}

interface

uses SysHost;

{$I sysutils/exceptions.inc}
{$I sysutils/strings.inc}
{$I sysutils/numbers.inc}
{$I sysutils/dates.inc}
{$I sysutils/files.inc}
{$I sysutils/helpers.inc}
{$I sysutils/number_helpers.inc}
{$I sysutils/builder.inc}
{$I sysutils/interfaces.inc}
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
{$I sysutils/dates_impl.inc}
{$I sysutils/date_text_impl.inc}
{$I sysutils/files_impl.inc}
{$I sysutils/helpers_impl.inc}
{$I sysutils/number_helpers_impl.inc}
{$I sysutils/builder_impl.inc}
{$I sysutils/interfaces_impl.inc}

initialization
  OnFault(@RaiseFault);
  ExceptProc := @ReportUnhandled;
end.
