{ System calls, for the implementation of any unit. A negative result is an error number. }

const
  SysRead = 0; SysWrite = 1; SysOpen = 2; SysClose = 3; SysStat = 4; SysSeek = 8; SysSleep = 35; SysGetPid = 39;
  SysAccess = 21; SysFork = 57; SysExecute = 59; SysExit = 231; SysWait = 61;
  SysTruncate = 77; SysGetCwd = 79; SysChDir = 80; SysRename = 82; SysMkDir = 83; SysRmDir = 84; SysUnlink = 87;
  SysReadLink = 89; SysStatDisk = 137; SysReadFolder = 217; SysGetTime = 228; SysMemoryFile = 319;

  WallClock = 0;
  SteadyClock = 1;
  LongestPath = 4096;

type
  TClockTime = record
    Seconds, Nanoseconds: Int64;
  end;

function SystemCall(Number: Int64; A: Int64 = 0; B: Int64 = 0; C: Int64 = 0; D: Int64 = 0): Int64;
  external name 'rt_system_call';
{ For one that has more arguments, or may wait. }
function SystemCallWith(Number: Int64; const Arguments): Int64; external name 'rt_long_system_call';

function LongCall(Number: Int64; A: Int64 = 0; B: Int64 = 0; C: Int64 = 0; D: Int64 = 0; E: Int64 = 0; F: Int64 = 0): Int64;
var
  Arguments: array[0..5] of Int64;
begin
  Arguments := [A, B, C, D, E, F];
  Result := SystemCallWith(Number, Arguments);
end;

procedure FlushFiles; external name 'rt_flush_files'; outputs;

function ReadClock(Clock: Int64): TClockTime;
var
  Time: TClockTime;
begin
  SystemCall(SysGetTime, Clock, PtrInt(@Time));
  Result := Time;
end;

procedure Pause(Milliseconds: Int64);
var
  Time: TClockTime;
begin
  FlushFiles;
  Time.Seconds := Milliseconds div 1000;
  Time.Nanoseconds := Milliseconds mod 1000 * 1000000;
  SystemCall(SysSleep, PtrInt(@Time));
end;
