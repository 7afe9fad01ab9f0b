{ test: no leaks }
{$mode objfpc}{$H+}
uses SysUtils;

procedure Show(const Parts: TStringArray);
begin
  WriteLn(Length(Parts), ': ', string.Join('|', Parts));
end;

var S: string; N: Integer;
begin
  S := 'one, two,,three,';
  Show(S.Split([','])); Show(S.Split(',')); Show(S.Split([',', ' '], TStringSplitOptions.ExcludeEmpty));
  Show(S.Split([', '])); Show(S.Split([','], 2));
  WriteLn(S.Length, ' ', S.IndexOf('two'), ' ', S.IndexOf('x'), ' ', S.LastIndexOf(','), ' ', S.IndexOfAny(['w', 'h']), ' ', S.CountChar(','));
  WriteLn(S.Contains('thr'), S.StartsWith('one'), S.StartsWith('ONE', True), S.EndsWith('three'), S.IsEmpty);
  WriteLn(S.Substring(5), '|', S.Substring(5, 3), '|', S.Remove(3, 5), '|', S.Replace(',', ';'), '|', S.Chars[1]);
  WriteLn(S.ToUpper.Trim([',', 'O']), '|', S.PadLeft(20, '.'), '|', S.QuotedString);
  S := ' 42 ';
  N := S.Trim.ToInteger;
  WriteLn(N.ToString + '!', ' ', N.ToHexString(4));
  S := '';
  Show(S.Split([',']));
  with TStringBuilder.Create('n') do
  begin
    Append('=').Append(N).Append('.', 3).Append(True).AppendLine.AppendFormat('%3d', [7]);
    Insert(0, '> ').Remove(2, 1).Replace('...', ' is ');
    WriteLn(ToString, ' ', Length, Chars[0]);
    Free;
  end;
end.
