# Data: `pattern`, and under "=OLD" what that becomes. Perl's own case folding decides which row a match belongs to.
BEGIN {
  $Perlpie::cache{pattern} //= qr/$Perlpie::data{pattern}/i;
  $Perlpie::cache{folded}  //= { map { CORE::fc($_) => $Perlpie::data{$_} } keys %Perlpie::data };
}
s/$Perlpie::cache{pattern}/my $new = $Perlpie::cache{folded}{ CORE::fc("=$&") }; defined $new ? $new : $&/ge
