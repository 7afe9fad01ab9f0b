function GetVariantProp(Instance: TObject; PropInfo: PPropInfo): Variant; begin Fetch(Instance, PropInfo, [tkVariant], Result) end;
procedure SetVariantProp(Instance: TObject; PropInfo: PPropInfo; const Value: Variant); begin Store(Instance, PropInfo, [tkVariant], Value) end;
function GetVariantProp(Instance: TObject; const PropName: string): Variant; begin Result := GetVariantProp(Instance, FindPropInfo(Instance, PropName)) end;
procedure SetVariantProp(Instance: TObject; const PropName: string; const Value: Variant); begin SetVariantProp(Instance, FindPropInfo(Instance, PropName), Value) end;

function GetPropValue(Instance: TObject; PropInfo: PPropInfo; PreferStrings: Boolean): Variant;
begin
  case PropInfo^.PropType^.Kind of
    tkInteger, tkChar, tkWChar, tkClass, tkInt64: Result := GetOrdProp(Instance, PropInfo);
    tkQWord: Result := QWord(GetOrdProp(Instance, PropInfo));
    tkBool: Result := GetOrdProp(Instance, PropInfo) <> 0;
    tkEnumeration: if PreferStrings then Result := GetEnumProp(Instance, PropInfo) else Result := GetOrdProp(Instance, PropInfo);
    tkSet: if PreferStrings then Result := GetSetProp(Instance, PropInfo) else Result := GetOrdProp(Instance, PropInfo);
    tkFloat: Result := GetFloatProp(Instance, PropInfo);
    tkMethod: Result := PropInfo^.PropType^.Name;
    tkSString, tkAString: Result := GetStrProp(Instance, PropInfo);
    tkWString, tkUString: Result := GetUnicodeStrProp(Instance, PropInfo);
    tkVariant: Result := GetVariantProp(Instance, PropInfo);
    tkDynArray: DynArrayToVariant(Result, GetDynArrayProp(Instance, PropInfo), PropInfo^.PropType);
  else
    Expect(PropInfo, []);
  end;
end;

procedure SetOrdinalValue(Instance: TObject; PropInfo: PPropInfo; Value: Int64);
begin
  with GetTypeData(PropInfo^.PropType)^ do
    if (PropInfo^.PropType^.Kind <> tkQWord) and ((Value < MinInt64Value) or (Value > MaxInt64Value)) then
      raise ERangeError.Create('Range check error');
  SetOrdProp(Instance, PropInfo, Value);
end;

procedure SetArrayValue(Instance: TObject; PropInfo: PPropInfo; const Value: Variant);
var
  Elements: Pointer;
begin
  Elements := nil;
  try
    DynArrayFromVariant(Elements, Value, PropInfo^.PropType);
    SetDynArrayProp(Instance, PropInfo, Elements);
  finally
    FinalizeArray(@Elements, PropInfo^.PropType, 1);
  end;
end;

procedure SetPropValue(Instance: TObject; PropInfo: PPropInfo; const Value: Variant);
begin
  case PropInfo^.PropType^.Kind of
    tkInteger, tkChar, tkWChar, tkInt64, tkQWord: SetOrdinalValue(Instance, PropInfo, Value);
    tkBool:
      if VarIsBool(Value) or VarIsStr(Value) then SetOrdProp(Instance, PropInfo, Ord(Boolean(Value)) * (GetTypeData(PropInfo^.PropType)^.MinValue or 1))
      else SetOrdinalValue(Instance, PropInfo, Value);
    tkEnumeration: if VarIsStr(Value) then SetEnumProp(Instance, PropInfo, Value) else SetOrdinalValue(Instance, PropInfo, Value);
    tkSet: if VarIsStr(Value) then SetSetProp(Instance, PropInfo, Value) else SetOrdProp(Instance, PropInfo, Value);
    tkFloat: SetFloatProp(Instance, PropInfo, Value);
    tkSString, tkAString: SetStrProp(Instance, PropInfo, VarToStr(Value));
    tkWString, tkUString: SetUnicodeStrProp(Instance, PropInfo, VarToUnicodeStr(Value));
    tkVariant: SetVariantProp(Instance, PropInfo, Value);
    tkDynArray: SetArrayValue(Instance, PropInfo, Value);
  else
    Expect(PropInfo, []);
  end;
end;

function GetPropValue(Instance: TObject; const PropName: string; PreferStrings: Boolean): Variant;
begin
  Result := GetPropValue(Instance, FindPropInfo(Instance, PropName), PreferStrings);
end;

procedure SetPropValue(Instance: TObject; const PropName: string; const Value: Variant); begin SetPropValue(Instance, FindPropInfo(Instance, PropName), Value) end;
