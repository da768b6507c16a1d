# Data: `pattern`, and under "=OLD" what that becomes. A match belongs to the row that it equals letter for letter.
BEGIN {
  $Perlpie::cache{pattern} //= qr/$Perlpie::data{pattern}/i;
  $Perlpie::cache{fold} //= sub {
    my ($text) = @_;
    return CORE::fc($text) unless $text =~ tr/\0-\x7f//c;
    return join '', map {
      my $letter = $_;
      ( grep( { length == 1 } CORE::fc($letter), lc $letter ), $letter )[0]
    } split //, $text;
  };
  $Perlpie::cache{folded} //= { map { $Perlpie::cache{fold}->($_) => $Perlpie::data{$_} } keys %Perlpie::data };
}
s/$Perlpie::cache{pattern}/my $new = $Perlpie::data{"=$&"}; $new = $Perlpie::cache{folded}{ $Perlpie::cache{fold}->("=$&") } unless defined $new; defined $new ? $new : $&/ge
