// using System.Globalization
// using System.IO
// using System.Linq
// using System.Net
// using System.Security
// using System.Security.Cryptography
// using System.Web
// Strings, encodings, URLs, streams and regular expressions.
static string Hex(byte[] bytes) { return BitConverter.ToString(bytes); }
static string Codes(string text) { string all = ""; foreach (char c in text) all += ((int)c).ToString("x") + " "; return all; }
static byte[] High() { var all = new byte[128]; for (int i = 0; i < 128; i++) all[i] = (byte)(128 + i); return all; }
static bool RoundTrips(Encoding e) { return Hex(e.GetBytes(e.GetString(High()))) == Hex(High()); }
static string Digest(HashAlgorithm hash) { return Hex(hash.ComputeHash(new byte[] { 1, 2 })).Substring(0, 11) + " "; }
static string Parts(Uri u) { return u.Host + " " + u.Authority + " " + u.DnsSafeHost + " " + u.AbsoluteUri + " " + u + " " + u.GetLeftPart(UriPartial.Authority); }
//= Encoding.UTF8.GetString(Encoding.GetEncoding("iso-8859-1").GetBytes("\u00e2\u0082\u00ac")) ==> "€"
//= Codes(Encoding.GetEncoding("Latin1").GetString(new byte[] { 0x80, 0x9f, 0xff })) + Encoding.GetEncoding("latin1").WebName ==> "80 9f ff iso-8859-1"
//= RoundTrips(Encoding.GetEncoding(28591)) + " " + RoundTrips(Encoding.GetEncoding("l1")) + RoundTrips(Encoding.GetEncoding(1252)) + RoundTrips(Encoding.GetEncoding("iso-8859-15")) + RoundTrips(Encoding.GetEncoding(28599)) + RoundTrips(Encoding.GetEncoding(28592)) + RoundTrips(Encoding.GetEncoding(437)) + RoundTrips(Encoding.GetEncoding(1251)) ==> "True TrueTrueTrueTrueTrueTrueTrue"
//= Codes(Encoding.GetEncoding("windows-1252").GetString(new byte[] { 0x80, 0x81 })) + Hex(Encoding.GetEncoding("ISO-8859-1").GetBytes("\u20ac\u00e9")) ==> "20ac 81 3F-E9"
//= new StreamReader(new MemoryStream(new byte[] { 0x80 }), Encoding.GetEncoding("iso-8859-1")).Read() + HttpUtility.UrlEncode("\u0080", Encoding.GetEncoding(28591)) + Codes(HttpUtility.UrlDecode("%80", Encoding.GetEncoding(28591))) ==> "128%8080 "
//= Hex(new ASCIIEncoding().GetBytes("a\u00e9")) + Encoding.ASCII.GetString(new byte[] { 200 }) + Hex(new UnicodeEncoding().GetBytes("a")) + Hex(new UTF8Encoding(true).GetPreamble()) + Hex(Encoding.GetEncoding("utf-16BE").GetBytes("a")) + Encoding.GetEncoding("UTF-16BE").WebName ==> "61-3F?61-00EF-BB-BF00-61utf-16BE"
//= Codes(Encoding.UTF8.GetString(new byte[] { 0xef, 0xbb, 0xbf, 0xe9, 0x41 })) ==> "feff fffd 41 "
//= Encoding.GetEncoding("none") ==> throws ArgumentException
//= Parts(new Uri("http://bücher.example/")) ==> "bücher.example bücher.example bücher.example http://bücher.example/ http://bücher.example/ http://bücher.example"
//= Parts(new Uri("https://BÜCHER.example:8080/ä b?ö#ü")) ==> "bücher.example bücher.example:8080 bücher.example https://bücher.example:8080/%C3%A4%20b?%C3%B6#%C3%BC https://bücher.example:8080/ä b?ö#ü https://bücher.example:8080"
//= Parts(new Uri("http://xn--bcher-kva.example/")) ==> "xn--bcher-kva.example xn--bcher-kva.example xn--bcher-kva.example http://xn--bcher-kva.example/ http://xn--bcher-kva.example/ http://xn--bcher-kva.example"
//= Parts(new Uri(new Uri("http://пример.рф/a/b"), "../c")) ==> "пример.рф пример.рф пример.рф http://пример.рф/c http://пример.рф/c http://пример.рф"
//= Parts(new Uri("http://User@EXAMPLE.com:80/a%20b/%E9/%C3%A9?x=%26%e9")) ==> "example.com example.com example.com http://User@example.com/a%20b/%E9/%C3%A9?x=%26%e9 http://User@example.com/a b/%E9/é?x=%26%E9 http://User@example.com"
//= Uri.UnescapeDataString("caf%E9") + Uri.UnescapeDataString("%C3%A9%E9%41%C3") + Uri.UnescapeDataString("%zz%+%2") + Uri.UnescapeDataString("%F0%9F%98%80%ED%A0%80%C0%80") ==> "caf%E9é%E9A%C3%zz%+%2😀%ED%A0%80%C0%80"
//= Uri.UnescapeDataString("caf%e9%20%e2%82") + Uri.UnescapeDataString("%2541") ==> "caf%E9 %E2%82%41"
//= new Uri("http://h/caf%E9/%C3%A9").LocalPath + Uri.EscapeDataString("a b/é") + Uri.EscapeUriString("a b/é?") + new Uri("a/b", UriKind.Relative).IsAbsoluteUri ==> "/caf%E9/éa%20b%2F%C3%A9a%20b/%C3%A9?False"
//= new Uri("no scheme") ==> throws UriFormatException
//= Codes(HttpUtility.UrlDecode("%E9+%C3%A9")) + WebUtility.UrlEncode("a é") + WebUtility.HtmlEncode("<é'") + WebUtility.HtmlDecode("&eacute;&#65;&no;") + SecurityElement.Escape("<'") ==> "fffd 20 e9 a+%C3%A9&lt;&#233;&#39;éA&no;&lt;&apos;"
//= HttpUtility.ParseQueryString("a=1&b=x+y&a=2")["a"] + HttpUtility.JavaScriptStringEncode("'\n", true) + HttpUtility.HtmlAttributeEncode("<\">") ==> "1,2\"\\u0027\\n\"&lt;&quot;>"
//= { var m = new MemoryStream(16); m.WriteByte(1); m.Seek(2, SeekOrigin.End); m.Write(new byte[] { 7, 8, 9 }, 1, 2); m.Position = 0; return m.ReadByte() + Hex(m.ToArray()) + m.Length; } ==> "101-00-00-08-095"
//= { var b = new byte[2]; Stream m = new MemoryStream(b); m.WriteByte(5); return Hex(b); } ==> "05-00"
//= { new MemoryStream(new byte[1]).Write(new byte[2], 0, 2); return ""; } ==> throws NotSupportedException
//= { new MemoryStream().Position = -1; return ""; } ==> throws ArgumentOutOfRangeException
//= new MemoryStream().Seek(-1, SeekOrigin.Begin) ==> throws IOException
//= new MemoryStream().Read(new byte[1], 0, 2) ==> throws ArgumentException
//= { var m = new MemoryStream(); TextWriter w = new StreamWriter(m, Encoding.UTF8); w.Write("é{0}", 1); w.Flush(); m.Position = 3; var to = new MemoryStream(); m.CopyTo(to); return Hex(m.ToArray()) + " " + to.Length; } ==> "EF-BB-BF-C3-A9-31 3"
//= { TextReader r = new StringReader("a\r\n\nb"); return r.Peek() + r.ReadLine() + "|" + r.ReadLine() + "|" + r.ReadToEnd() + (r.ReadLine() == null); } ==> "97a||bTrue"
//= Path.GetFileName("a/b.c.d") + Path.GetExtension("a.b/c") + Path.ChangeExtension("a.b", "c") + Path.Combine("a", "b") + Path.GetDirectoryName("a/b/c") + Path.GetFileNameWithoutExtension("b.c.d") ==> "b.c.da.ca/ba/bb.c"
//= File.Exists("none.txt") + " " + Directory.Exists("none") + new DirectoryInfo("none").Exists + new FileInfo("none.txt").Exists + ((FileSystemInfo)new FileInfo("a/b.txt")).Extension ==> "False FalseFalseFalse.txt"
//= File.ReadAllText("none.txt") ==> throws FileNotFoundException
//= new FileStream("none/a.txt", FileMode.Open, FileAccess.Read, FileShare.Read) ==> throws DirectoryNotFoundException
//= Directory.GetFiles("none", "*", SearchOption.AllDirectories) ==> throws DirectoryNotFoundException
//= Digest(MD5.Create()) + Digest(SHA1.Create()) + Digest(SHA256.Create()) + Digest(SHA384.Create()) + Digest(SHA512.Create()) ==> "0C-B9-88-D0 0C-A6-23-E2 A1-28-71-FE 33-70-59-FB BD-D8-1A-B2 "
//= Digest(new MD5CryptoServiceProvider()) + Digest(new SHA1CryptoServiceProvider()) + Digest(new SHA1Managed()) + Digest(new SHA256Managed()) + Digest(new SHA384Managed()) + Digest(new SHA512Managed()) ==> "0C-B9-88-D0 0C-A6-23-E2 0C-A6-23-E2 A1-28-71-FE 33-70-59-FB BD-D8-1A-B2 "
//= Digest(new SHA256CryptoServiceProvider()) + Digest(new SHA384CryptoServiceProvider()) + Digest(new SHA512CryptoServiceProvider()) ==> "A1-28-71-FE 33-70-59-FB BD-D8-1A-B2 "
//= { var k = new byte[] { 3 }; return Digest(new HMACMD5(k)) + Digest(new HMACSHA1(k)) + Digest(new HMACSHA256(k)) + Digest(new HMACSHA384(k)) + Digest(new HMACSHA512(k)); } ==> "1C-07-F9-1C 52-BE-38-8B FE-45-97-7D F0-C2-7E-54 7E-5C-16-F8 "
//= Convert.ToBase64String(new byte[60], Base64FormattingOptions.InsertLineBreaks).Length + Hex(Convert.FromBase64String("AQI=")) ==> "8201-02"
//= new StringBuilder("abc").Insert(1, "xy", 2).Replace("y", "").Remove(0, 1).AppendFormat("{0,3}", 1).Append('-', 2) ==> "xxbc  1--"
//= "a,,b".Split(new[] { ',' }, StringSplitOptions.RemoveEmptyEntries).Length + " x ".Trim().PadRight(2, '.') + "abc".IndexOf("B", StringComparison.OrdinalIgnoreCase) + "abcb".LastIndexOfAny(new[] { 'a', 'b' }) + "é".Normalize(NormalizationForm.FormD).Length ==> "2x.132"
//= new string('a', 70000).Replace("aaa", "b").Length + " " + ("," + new string('a', 70000) + ",").Split(',').Length ==> "23334 3"
//= "abc".Substring(4) ==> throws ArgumentOutOfRangeException
//= char.IsLetter('é') + " " + char.ToUpper('é') + char.GetNumericValue('7') + (CharUnicodeInfo.GetUnicodeCategory('\u0301') == UnicodeCategory.NonSpacingMark) ==> "True É7True"
//= { Match m = Regex.Match("ab12", @"(?<l>[a-z])+(\d)", RegexOptions.IgnoreCase); GroupCollection g = m.Groups; Group l = g["l"]; CaptureCollection all = l.Captures; Capture c = all[0]; return m + " " + g.Count + l + c + c.Index + m.Result("$1${l}"); } ==> "ab1 3ba01b"
//= { MatchCollection all = new Regex(@"\d").Matches("1a2"); MatchEvaluator twice = m => m.Value + m.Value; return all.Count + Regex.Replace("1a2", @"\d", twice) + Regex.Split("a1b", @"(\d)").Length + Regex.Escape("a.b") + new Regex("x+"); } ==> "211a223a\\.bx+"
//= new Regex("(") ==> throws ArgumentException
//= new Uri("http://bücher.example/").IdnHost + new Uri("http://bücher.example/x").GetLeftPart(UriPartial.Path) + new Uri("http://[::1]:80/").DnsSafeHost + new Uri("mailto:a@Bücher.de").Host ==> "xn--bcher-kva.examplehttp://bücher.example/x::1bücher.de"
//= new Uri("http://straße.de/").Host + new Uri("http://[::1]:80/").DnsSafeHost + new Uri("http://a/é").Segments[1]+ new Uri("http://a/?é#é").Query ==> "straße.de::1%C3%A9?%C3%A9"
//= Encoding.GetEncoding("windows-1252").GetString(new byte[]{0x80,0x9d}).Length + BitConverter.ToString(Encoding.GetEncoding("iso-8859-1").GetBytes("\u0100\u2019\u2026\u0152")) + BitConverter.ToString(Encoding.GetEncoding("iso-8859-9").GetBytes("\u0080")) ==> "241-27-2E-4F80"
