<?php

require __DIR__ . '/../src/layout.php';
require __DIR__ . '/../src/menu.php';

page_header('Welcome');

echo "<h1>Corner Bakery</h1>";
echo "<p>Fresh bread every morning from seven.</p>";

if (date('N') == 7) {
    echo "<p>We are closed on Sundays.</p>";
}

show_menu(todays_menu());
page_footer();
