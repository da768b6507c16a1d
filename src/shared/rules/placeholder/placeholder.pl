# Data: `pattern`, which captures the name, and under "=NAME" its value, already escaped.
BEGIN { $Perlpie::cache{pattern} //= qr/$Perlpie::data{pattern}/ }
s/$Perlpie::cache{pattern}/Perlpie::tally("$1"); exists $Perlpie::data{"=$1"} ? $Perlpie::data{"=$1"} : $&/ge
