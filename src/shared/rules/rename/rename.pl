# Data: `pattern`; under "=SPELLING" what that becomes; under "JOINT:SPELLING" what it becomes inside a longer name.
BEGIN {
  $Perlpie::cache{pattern} //= qr/$Perlpie::data{pattern}/;
  $Perlpie::cache{respell} //= sub {
    my ($spelling, $before, $after, $capital_follows) = @_;
    Perlpie::tally($spelling);
    undef $after if $after && !$capital_follows && $spelling =~ /\p{Lu}\p{Ll}/;
    # The tightest joint decides.
    for my $joint ('', '_', '-') {
      next unless grep { defined && $_ eq $joint } $before, $after;
      return $Perlpie::data{"$joint:$spelling"} // $Perlpie::data{"=$spelling"};
    }
    return $Perlpie::data{"=$spelling"};
  };
}
s/$Perlpie::cache{pattern}/$Perlpie::cache{respell}->($&, $1, $2, $3)/ge
