{ Processes, signals, descriptors and folders. A routine that fails gives -1, and leaves the cause for FpGetErrno. }
unit BaseUnix;

{$mode objfpc}{$H+}{$I-}

interface

uses UnixType;

{$I unix/c_types.inc}
{$I unix/kernel_types.inc}
{$I unix/records.inc}
{$I unix/constants.inc}
{$I unix/types.inc}
{$I unix/processes.inc}
{$I unix/files.inc}

implementation

{$I unix/results.inc}
{$I unix/processes_impl.inc}
{$I unix/files_impl.inc}

end.
