# The part of POSIX that one-liners use. The WebAssembly Perl is built without the real module.
package POSIX;
use strict;

my @days   = qw(Sunday Monday Tuesday Wednesday Thursday Friday Saturday);
my @months = qw(January February March April May June July August September October November December);

sub floor { my $whole = int $_[0]; $whole > $_[0] ? $whole - 1 : $whole }
sub ceil  { my $whole = int $_[0]; $whole < $_[0] ? $whole + 1 : $whole }
sub round { $_[0] < 0 ? ceil( $_[0] - 0.5 ) : floor( $_[0] + 0.5 ) }
sub fmod  { $_[0] - $_[1] * int( $_[0] / $_[1] ) }

# Seconds since 1970 of a time in UTC. Fields out of range carry over, as in C.
sub seconds_of {
    my ( $second, $minute, $hour, $day, $month, $year ) = map { int( $_ // 0 ) } @_[ 0 .. 5 ];
    $year += 1900 + floor( ( $month - 2 ) / 12 );    # Years start in March, so a leap day comes last.
    my $leap_days = floor( $year / 4 ) - floor( $year / 100 ) + floor( $year / 400 );
    my $days      = 365 * $year + $leap_days + int( ( 153 * ( ( $month - 2 ) % 12 ) + 2 ) / 5 ) + $day - 719_469;
    return ( ( $days * 24 + $hour ) * 60 + $minute ) * 60 + $second;
}

sub mktime {
    my $local = seconds_of(@_);
    return $local - Perlpie::host_zone_offset( $local - Perlpie::host_zone_offset($local) );
}

sub strftime {
    my ( $format, @time ) = @_;
    my $seconds = seconds_of(@time);
    my ( $second, $minute, $hour, $day, $month, $year, $weekday, $yearday ) = gmtime $seconds;
    my $from_monday = ( $weekday + 6 ) % 7;
    my ( $week_year, $thursday ) = ( gmtime $seconds + ( 3 - $from_monday ) * 86_400 )[ 5, 7 ];
    my $offset = ( $seconds - mktime(@time) ) / 60;
    my $zone   = sprintf '%s%02d%02d', $offset < 0 ? '-' : '+', abs($offset) / 60, abs($offset) % 60;

    # Each is a value, its width and its padding.
    my %numbers = (
        S => [ $second, 2 ], M => [ $minute, 2 ], H => [ $hour, 2 ], k => [ $hour, 2, '_' ],
        I => [ $hour % 12 || 12, 2 ], l => [ $hour % 12 || 12, 2, '_' ],
        d => [ $day, 2 ], e => [ $day, 2, '_' ], j => [ $yearday + 1, 3 ], m => [ $month + 1, 2 ],
        Y => [ $year + 1900, 1 ], y => [ $year % 100, 2 ], C => [ 19 + floor( $year / 100 ), 2 ],
        G => [ $week_year + 1900, 1 ], g => [ $week_year % 100, 2 ], V => [ 1 + int( $thursday / 7 ), 2 ],
        U => [ int( ( $yearday + 7 - $weekday ) / 7 ), 2 ], W => [ int( ( $yearday + 7 - $from_monday ) / 7 ), 2 ],
        u => [ $from_monday + 1, 1 ], w => [ $weekday, 1 ], s => [ mktime(@time), 1 ],
    );
    my %words = (
        A => $days[$weekday], a => substr( $days[$weekday], 0, 3 ),
        B => $months[$month], b => substr( $months[$month], 0, 3 ), h => substr( $months[$month], 0, 3 ),
        p => $hour < 12 ? 'AM' : 'PM', P => $hour < 12 ? 'am' : 'pm',
        z => $zone, Z => $offset ? $zone : 'UTC', n => "\n", t => "\t", '%' => '%',
    );
    my %formats = (
        F => '%Y-%m-%d', T => '%H:%M:%S', X => '%H:%M:%S', R => '%H:%M', r => '%I:%M:%S %p',
        D => '%m/%d/%y', x => '%m/%d/%y', c => '%a %b %e %H:%M:%S %Y',
    );
    return $format =~ s{%([-_0^]?)[EO]?(.)}{
        my ( $whole, $flag, $letter ) = ( $&, $1, $2 );
        my ( $value, $width, $padding ) = @{ $numbers{$letter} // [] };
        $padding = $flag || $padding // '' if $flag ne '0';
        my $text = defined $value ? sprintf( { '-' => '%2$d', _ => '%*d' }->{ $flag eq '0' ? '' : $padding } // '%0*d', $width, $value )
            : $formats{$letter} ? strftime( $formats{$letter}, @time )
            :                     $words{$letter} // $whole;
        $flag eq '^' ? uc $text : $text;
    }gesr;
}

sub import {
    my ( undef, @names ) = @_;
    my @offered = qw(strftime mktime floor ceil round fmod);
    no strict 'refs';
    for my $name ( map { /\A:/ ? @offered : $_ } @names ? @names : grep { $_ ne 'round' } @offered ) {
        die "POSIX::$name is not available. Of POSIX, rules have @offered.\n" unless grep { $_ eq $name } @offered;
        *{ caller() . "::$name" } = \&$name;
    }
}

$INC{'POSIX.pm'} = __FILE__;
