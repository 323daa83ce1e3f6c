package options

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"example.com/abaco/plugins/value"
)

// argument reads "1,2;3,4" as a table, in which what is not a number is text. "" is an argument left out.
func argument(text string) value.Table {
	if text == "" {
		return value.Table{}
	}
	var cells []value.Cell
	rows := strings.Split(text, ";")
	for item := range strings.SplitSeq(strings.Join(rows, ","), ",") {
		cell := value.Text(item)
		if x, err := strconv.ParseFloat(item, 64); err == nil {
			cell = value.Number(x)
		}
		cells = append(cells, cell)
	}
	return value.FromCells(len(rows), len(cells)/len(rows), cells)
}

// shown writes a result on one line, with six figures.
func shown(result value.Result) string {
	var text strings.Builder
	for i := range result.Value.Len() {
		if i > 0 {
			text.WriteString(map[bool]string{true: ";", false: ","}[i%result.Value.Cols() == 0])
		}
		switch c := result.Value.Cell(i); c.Kind {
		case value.KindNumber:
			fmt.Fprintf(&text, "%.6g", c.Number)
		case value.KindError:
			text.WriteString(string(c.Code) + " " + c.Text)
		default:
			text.WriteString(c.String())
		}
	}
	return strings.Join(append([]string{text.String()}, result.Warnings...), " !")
}

func TestModelTablesAndMessages(t *testing.T) {
	const legs, calendar = "quantity,instrument,strike,premium;", "quantity,instrument,strike,time;-1,call,100,1;1,call,100,2"
	for call, want := range map[string]string{
		"OPTION_MONEYNESS|put|100.2,100.3,99|100|0.2":                          "ATM,OTM,ITM",
		"PARITY_PUT|3|110|100|1|0":                                             "-7 !call: 3 is below its lower bound of 10,",
		"PARITY_CALL|9.99999999999999|100|110|1|0":                             "0",
		"BS_GREEKS|call|100|100|0|0.05|0.2":                                    "0,0.5,#NUM! gamma is infinite with the strike at the forward and time or vol at 0; give both a value above 0,0,#NUM! theta is infinite",
		"AMERICAN_GREEKS|put|100|100|0|0.05|0.2":                               "0,-0.5,#NUM! gamma is infinite",
		"AMERICAN_GREEKS|put|100|100|1|0.05|0":                                 "0,-0.367879,#NUM! gamma is infinite", // The perpetual put's −1/e.
		"STRATEGY_LEGS|calendar call|100|3M,1Y":                                "-1,call,100,0.25;1,call,100,1",
		"STRATEGY_PAYOFF|quantity,instrument,strike,expiry;1,call,100,2|120":   `20 !legs: the column "expiry" is not read`,
		"STRATEGY_PAYOFF|quantity,instrument,strike,note;1,call,100,hedge|101": "1",
		"STRATEGY_PAYOFF|quantity,instrument,strike,time;1,call,100,46556|120": "20 !legs: a time of 46556",
		"BS_CALL|100|100|1,2,3,46556,5|0.05|0.2":                               "!time: 46556 is read as that many years",
		"BS_CASH_DIVIDENDS|call|100|100|1|0.05|0.2|45800|1":                    "10.4506 !dividend_times: 45800",
		"STRATEGY_VALUE|" + legs + "1,call,100,;1,put,100,|100|0|0.05|0.2":     "0,0,#NUM! gamma is infinite",
		"STRATEGY_VALUE|" + legs + "1,call,100,;-1,put,100,|100|0|0.05|0.2":    "0,1,0,0,-5,0", // A forward.
		"STRATEGY_LEGS|butterfly|100,90,100,110|1,1":                           "1,call,90,1;-2,call,100,1;1,call,110,1",
		"BINOMIAL_STOPPING_VALUE|put|100|100|1.1|0.9|0.05|2|D,,U":              "2.38095", // 10 × 0.25/1.05.
		"BINOMIAL_PROBABILITY|1.36|0.9|0.36":                                   "arbitrage",
		"BINOMIAL_PROBABILITY|1.36|0.82|-0.18":                                 "arbitrage",
		"PORTFOLIO_RETURN|-1|10|12":                                            "0.2 !units: the portfolio costs less than 0",
		"PARITY_ARBITRAGE|12|1|110|100|1|0":                                    "1,1,sell the call, buy the put",
		"CHAIN_ARBITRAGE|call|90,95,100,110|14,,10,4|100|1|0":                  "90,TRUE,,0;100,FALSE,convexity,1;110,TRUE,,0",
		"STATE_PRICES|1,10|1,1;12,8":                                           "state,price,probability,density;1,0.5,0.5,;2,0.5,0.5,",
		"STATE_PRICES|1,10|1,1;12,8|2|0.75,0.25":                               "1,0.5,0.6,0.8;2,0.5,0.4,1.6",
		"STATE_PRICES|1,13|1,1;12,8":                                           "FIND_ARBITRAGE",
		"CLAIM_REPLICATE|1,10|1,1;12,8|2,0":                                    "asset,units,cost;1,-4,-4;2,0.5,5",
		"CLAIM_BOUNDS|1|2,1,0|1,1,1":                                           "0.5,unlimited,FALSE",
		"FIND_ARBITRAGE|1,10|1,1;12,8":                                         "#N/A",
		"BROWNIAN_PATHS|100|2|3|0|2|2":                                         "time,path_1,path_2;0,100,100;1,103,103;2,106,106",
		"MC_PRICE|call|100|90|1|0|0":                                           "price,std_error;10,0",
		"MC_PRICE|call|100|100|1|0|0.2||4":                                     "!paths: very few",
		"DELTA_HEDGE_SIM|call|100|100|1|0|0.2|1|0":                             "mean,stdev,p05,p95;7.96557,",
		"RANGE_VOL|1,,2|1,5,2":                                                 "0",
		"SVI_VOL|Sigma,M,Rho,B,A;0.3,0,0,0.1,0.01|100|100|1":                   "0.2",
		"SVI_VOL|1|100|100|1":                                                  "#VALUE! fit: there must be one number under the header a",
		"STRATEGY_LEGS|Covered-Call|100|0.5":                                   "quantity,instrument,strike,time;1,stock,,;-1,call,100,0.5",
		"STRATEGY_PAYOFF|" + calendar + "|120":                                 "0 !legs: there are several expiries",
		"STRATEGY_PAYOFF|" + legs + "1,call,,5|120":                            "#VALUE! legs: in row 1 under the header, a call needs a strike",
		"STRATEGY_SUMMARY|" + legs + "-1,call,100,5|100|1|0|0.2":               "-5,5,unlimited,105,105",
		"STRATEGY_SUMMARY|" + legs + ",,,;1,put,10,11|100|1|0|0.2":             "11,-1,11,,",
	} {
		name, rest, _ := strings.Cut(call, "|")
		var args []value.Table
		for text := range strings.SplitSeq(rest, "|") {
			args = append(args, argument(text))
		}
		if got := shown(Pack().Call(t.Context(), name, args...)); got != want && (len(want) < 4 || !strings.Contains(got, want)) {
			t.Errorf("%s gives %q, want %q", call, got, want)
		}
	}
}
