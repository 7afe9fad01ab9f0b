{ Colours, the cursor, windows and single keys on a terminal. The core does the work (runtime/core/crt),
  so that plain Write and Read take part. On a pipe, no escape codes are written and keys come from the pipe. }
unit Crt;

{$mode objfpc}{$H+}

interface

const
  Black = 0; Blue = 1; Green = 2; Cyan = 3; Red = 4; Magenta = 5; Brown = 6; LightGray = 7;
  DarkGray = 8; LightBlue = 9; LightGreen = 10; LightCyan = 11; LightRed = 12; LightMagenta = 13;
  Yellow = 14; White = 15;
  Blink = 128;

  BW40 = 0; CO40 = 1; BW80 = 2; CO80 = 3; Mono = 7; Font8x8 = 256; C40 = CO40; C80 = CO80;

var
  { The text's colour in the low four bits, the background's in the next three, then Blink. }
  TextAttr: Byte = LightGray;
  ScreenWidth, ScreenHeight: LongInt;
  { The window's corners: from 1, and as row * 256 + column from 0. }
  WindMinX, WindMinY, WindMaxX, WindMaxY: DWord;
  WindMin, WindMax: Word;
  { Old programs set these. They have no effect. }
  LastMode: Word = CO80;
  CheckBreak, CheckEOF, CheckSnow, DirectVideo: Boolean;

function KeyPressed: Boolean;
function ReadKey: Char;

procedure TextColor(Color: Byte);
procedure TextBackground(Color: Byte);
procedure LowVideo;
procedure HighVideo;
procedure NormVideo;
procedure TextMode(Mode: Word);

procedure Window(Left, Top, Right, Bottom: Byte);
procedure GotoXY(X, Y: Byte); external name 'rt_go_to'; outputs;
function WhereX: Byte; external name 'rt_cursor_column'; outputs;
function WhereY: Byte; external name 'rt_cursor_row'; outputs;
procedure ClrScr; external name 'rt_clear_window'; outputs;
procedure ClrEol; external name 'rt_clear_to_line_end'; outputs;
procedure InsLine; external name 'rt_insert_line'; outputs;
procedure DelLine; external name 'rt_delete_line'; outputs;
procedure CursorOn;
procedure CursorOff;
procedure CursorBig;

procedure Delay(Milliseconds: Word);
procedure Sound(Hertz: Word);
procedure NoSound;
procedure AssignCrt(var F: Text);
procedure InitWinCrt;
procedure DoneWinCrt;

implementation

{$I linux.inc}

const
  Bright = 8;

procedure StartCrt(Attribute: PByte); external name 'rt_crt_start';
function TerminalWidth: Int64; external name 'rt_screen_width'; outputs;
function TerminalHeight: Int64; external name 'rt_screen_height'; outputs;
function SetWindow(Left, Top, Right, Bottom: Int64): Boolean; external name 'rt_set_window'; outputs;
procedure ShowCursor(IsVisible: Boolean); external name 'rt_show_cursor'; outputs;
function HasKey(var F: Text): Boolean; external name 'rt_key_pressed'; outputs;
function NextKey(var F: Text): Char; external name 'rt_read_key'; outputs;

function KeyPressed: Boolean; begin Result := HasKey(Input) end;
function ReadKey: Char; begin Result := NextKey(Input) end;

procedure TextColor(Color: Byte);
begin
  TextAttr := (TextAttr and $70) or (Color and 15);
  if Color > White then TextAttr := TextAttr or Blink;
end;

procedure TextBackground(Color: Byte);
begin
  TextAttr := (TextAttr and $8F) or ((Color and 7) shl 4);
end;

procedure LowVideo; begin TextAttr := TextAttr and not Bright end;
procedure HighVideo; begin TextAttr := TextAttr or Bright end;
procedure NormVideo; begin TextAttr := LightGray end;

procedure NoteWindow(Left, Top, Right, Bottom: LongInt);
begin
  WindMinX := Left;
  WindMinY := Top;
  if Right < ScreenWidth then WindMaxX := Right else WindMaxX := ScreenWidth;
  if Bottom < ScreenHeight then WindMaxY := Bottom else WindMaxY := ScreenHeight;
  WindMin := (WindMinY - 1) shl 8 + Byte(WindMinX - 1);
  WindMax := (WindMaxY - 1) shl 8 + Byte(WindMaxX - 1);
end;

procedure Window(Left, Top, Right, Bottom: Byte);
begin
  if SetWindow(Left, Top, Right, Bottom) then NoteWindow(Left, Top, Right, Bottom);
end;

procedure TextMode(Mode: Word);
begin
  LastMode := Mode;
  SetWindow(1, 1, ScreenWidth, ScreenHeight);
  NoteWindow(1, 1, ScreenWidth, ScreenHeight);
  NormVideo;
  ClrScr;
end;

procedure CursorOn; begin ShowCursor(True) end;
procedure CursorOff; begin ShowCursor(False) end;
procedure CursorBig; begin ShowCursor(True) end;

procedure Delay(Milliseconds: Word); begin Pause(Milliseconds) end;
procedure AssignCrt(var F: Text); begin Assign(F, '') end;

{ A terminal has no tones, and needs no opening. }
procedure Sound(Hertz: Word); begin end;
procedure NoSound; begin end;
procedure InitWinCrt; begin end;
procedure DoneWinCrt; begin end;

initialization
  StartCrt(@TextAttr);
  ScreenWidth := TerminalWidth;
  ScreenHeight := TerminalHeight;
  NoteWindow(1, 1, ScreenWidth, ScreenHeight);
end.
