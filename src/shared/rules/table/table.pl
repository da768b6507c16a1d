# Data: `pattern`, and under "=OLD" what that becomes.
BEGIN { $Perlpie::cache{pattern} //= qr/$Perlpie::data{pattern}/ }
s/$Perlpie::cache{pattern}/$Perlpie::data{"=$&"}/ge
