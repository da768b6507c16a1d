# Data: `pattern`. Takes out each match, so that each is a hunk that knows the whole name around it.
BEGIN { $Perlpie::cache{pattern} //= qr/$Perlpie::data{pattern}/ }
s/$Perlpie::cache{pattern}//g
