# Draws pictures/trim.svg. `./dev plot` runs it, with the program as ARG1 and the folder of tables as ARG2.
set terminal svg size 960,300 font "sans,12" background "white"
set datafile separator ","
set multiplot layout 1,3
set xrange [-16:52]
set xlabel "speed, m/s"
set grid lc "#dddddd"
ours = sprintf("< '%s' trim --speeds $(seq -s, -16 2 52)", ARG1)
rows(table, name) = sprintf("< grep ^%s, '%s/a109_trim_%s.csv'", name, ARG2, table)
do for [i = 1:3] {
    name = word("power collective pitch", i)
    set ylabel name.", ".word("kW deg deg", i)
    plot rows("flight_test", name) using 2:3 title "flight test" pt 7 ps 0.5 lc "black", \
         rows("heffley_model", name) using 2:3 title "Heffley's model" with lines dt 2 lw 1.5 lc "#3070b0", \
         ours using 1:i+1 title "Eyepoint" with lines lw 2 lc "#d04020"
    unset key
}
