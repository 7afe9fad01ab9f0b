{ The C library's own routines for shared libraries. }
unit Dl;

{$mode objfpc}{$H+}{$I-}

interface

uses CTypes;

const
  LibDL = 'dl';
  RTLD_LAZY = 1; RTLD_NOW = 2; RTLD_BINDING_MASK = 3; RTLD_NOLOAD = 4; RTLD_LOCAL = 0; RTLD_GLOBAL = $100;
  RTLD_DEFAULT = nil; RTLD_NEXT = Pointer(-1); RTLD_DI_LINKMAP = 2;

type
  Pdl_info = ^dl_info;
  dl_info = record dli_fname: PChar; dli_fbase: Pointer; dli_sname: PChar; dli_saddr: Pointer end;
  plink_map = ^link_map;
  link_map = record l_addr: Pointer; l_name: PChar; l_ld: Pointer; l_next, l_prev: plink_map end;

function dlopen(Name: PChar; Flags: cint): Pointer; cdecl; external LibDL;
function dlsym(Handle: Pointer; Name: PChar): Pointer; cdecl; external LibDL;
function dlsym(Handle: PtrInt; Name: PChar): Pointer; cdecl; external LibDL;
function dlvsym(Handle: Pointer; Name, Version: PChar): Pointer; cdecl; external LibDL;
function dlclose(Handle: Pointer): cint; cdecl; external LibDL;
function dlclose(Handle: PtrInt): cint; cdecl; external LibDL;
function dlerror: PChar; cdecl; external LibDL;
function dladdr(Address: Pointer; Facts: Pdl_info): cint; cdecl; external LibDL;
function dlinfo(Handle: Pointer; Request: cint; Facts: Pointer): cint; cdecl; external LibDL;

implementation

end.
