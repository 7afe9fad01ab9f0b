{ Crt under the name that it had in Turbo Pascal for Windows. }
unit WinCrt;

{$I crt.inc}
