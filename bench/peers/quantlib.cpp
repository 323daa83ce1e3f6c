// QuantLib's side of the workloads. The protocol is described in ../peer.go.
#include <ql/exercise.hpp>
#include <ql/indexes/ibor/estr.hpp>
#include <ql/instruments/asianoption.hpp>
#include <ql/instruments/bonds/fixedratebond.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/asian/mc_discr_arith_av_price.hpp>
#include <ql/pricingengines/blackformula.hpp>
#include <ql/pricingengines/bond/bondfunctions.hpp>
#include <ql/pricingengines/vanilla/binomialengine.hpp>
#include <ql/pricingengines/vanilla/qdfpamericanengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/termstructures/yield/oisratehelper.hpp>
#include <ql/termstructures/yield/piecewiseyieldcurve.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>
#include <ql/time/daycounters/actualactual.hpp>

#include <cstdio>
#include <ctime>
#include <map>

using namespace QuantLib;

namespace {

const Date today(15, January, 2025);
size_t rows;
std::vector<double> input;

// A Row reads one row's columns by number.
struct Row {
    size_t index;
    double operator[](size_t column) const { return input[column * rows + index]; }
};

enum { spot, strike, years, rate, vol, dividend };

// Times answer over all the rows, and writes the best time and the answers.
template <class Answer> void serve(Answer answer, bool timed = true) {
    std::vector<double> out(1 + rows, 1e300);
    double total = 0;
    for (int run = 0; run == 0 || (timed && (run < 3 || total < 0.5)); run++) {
        const clock_t start = clock();
        for (size_t i = 0; i < rows; i++) out[1 + i] = answer(Row{i});
        const double spent = double(clock() - start) / CLOCKS_PER_SEC;
        out[0] = std::min(out[0], spent);
        total += spent;
    }
    fwrite(out.data(), sizeof(double), out.size(), stdout);
}

double forwardOf(Row o) { return o[spot] * std::exp((o[rate] - o[dividend]) * o[years]); }
double discountOf(Row o) { return std::exp(-o[rate] * o[years]); }

// A Market is built once, and only its quotes change from row to row: QuantLib's fastest use.
class Market {
    std::map<int, ext::shared_ptr<SimpleQuote>> quotes;

    Handle<Quote> quote(int column) { return Handle<Quote>(quotes[column] = ext::make_shared<SimpleQuote>(1.0)); }
    Handle<YieldTermStructure> curve(int column) {
        return Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, quote(column), Actual365Fixed()));
    }

  public:
    const ext::shared_ptr<BlackScholesMertonProcess> process = ext::make_shared<BlackScholesMertonProcess>(
        quote(spot), curve(dividend), curve(rate),
        Handle<BlackVolTermStructure>(ext::make_shared<BlackConstantVol>(today, NullCalendar(), quote(vol), Actual365Fixed())));

    void moveTo(Row o) {
        for (auto& [column, q] : quotes) q->setValue(o[column]);
    }
};

Date expiryOf(Row o) { return today + Integer(std::lround(o[years] * 365)); }

void blackScholes() {
    serve([](Row o) { return blackFormula(Option::Call, o[strike], forwardOf(o), o[vol] * std::sqrt(o[years]), discountOf(o)); });
}

void impliedVol() {
    const size_t price = 4, sign = 6;
    serve([=](Row o) {
        const auto type = o[sign] > 0 ? Option::Call : Option::Put;
        return blackFormulaImpliedStdDev(type, o[strike], forwardOf(o), o[price], discountOf(o), 0, Null<Real>(), 1e-12, 200) /
               std::sqrt(o[years]);
    });
}

template <class Engine, class Setting> void americanPuts(Setting setting, bool timed = true) {
    Market market;
    const auto engine = ext::make_shared<Engine>(market.process, setting);
    serve([&](Row o) {
        market.moveTo(o);
        VanillaOption put(ext::make_shared<PlainVanillaPayoff>(Option::Put, o[strike]), ext::make_shared<AmericanExercise>(today, expiryOf(o)));
        put.setPricingEngine(engine);
        return put.NPV();
    }, timed);
}

// An arithmetic Asian call, fixed every day from tomorrow to expiry. The seventh column is the paths.
void asianCall() {
    Market market;
    serve([&](Row o) {
        market.moveTo(o);
        std::vector<Date> fixings;
        for (Date day = today + 1; day <= expiryOf(o); ++day) fixings.push_back(day);
        DiscreteAveragingAsianOption call(Average::Arithmetic, 0, 0, fixings, ext::make_shared<PlainVanillaPayoff>(Option::Call, o[strike]),
                                          ext::make_shared<EuropeanExercise>(fixings.back()));
        call.setPricingEngine(
            MakeMCDiscreteArithmeticAPEngine<PseudoRandom>(market.process).withBrownianBridge(false).withSamples(Size(o[6])).withSeed(1));
        return call.NPV();
    });
}

// The yield of a semiannual ACT/ACT ICMA bond, from its dates as serial numbers, its coupon and its clean price.
void bondYield() {
    enum { settlement, maturity, coupon, price };
    serve([](Row b) {
        const Date settles(Date::serial_type(std::lround(b[settlement]))), matures(Date::serial_type(std::lround(b[maturity])));
        const Date issued = matures - Period((matures - settles) / 365 + 2, Years);
        const Schedule schedule(issued, matures, Period(Semiannual), NullCalendar(), Unadjusted, Unadjusted, DateGeneration::Backward, false);
        const DayCounter icma = ActualActual(ActualActual::ISMA);
        return BondFunctions::yield(FixedRateBond(0, 100, schedule, {b[coupon]}, icma), b[price], icma, Compounded, Semiannual, settles, 1e-12);
    });
}

// The ten-year discount factor from €STR swaps of 1 to 30 years, all at the row's rate. Only the bootstrap is timed.
void swapCurve() {
    const auto quote = ext::make_shared<SimpleQuote>(0.0);
    std::vector<ext::shared_ptr<RateHelper>> swaps;
    for (int length = 1; length <= 30; length++)
        swaps.push_back(ext::make_shared<OISRateHelper>(2, Period(length, Years), Handle<Quote>(quote), ext::make_shared<Estr>(),
                                                        Handle<YieldTermStructure>(), true, /* payment lag */ 1));
    PiecewiseYieldCurve<Discount, LogLinear> curve(today, swaps, Actual365Fixed());
    serve([&](Row r) {
        quote->setValue(r[0]);
        return curve.discount(10.0);
    });
}

const std::map<std::string, void (*)()> tasks = {
    {"black_scholes", blackScholes},
    {"implied_vol", impliedVol},
    {"crr_american_1000", [] { americanPuts<BinomialVanillaEngine<CoxRossRubinstein>>(1000); }},
    {"american_accurate", [] { americanPuts<QdFpAmericanEngine>(QdFpAmericanEngine::accurateScheme()); }},
    {"american_reference", [] { americanPuts<QdFpAmericanEngine>(QdFpAmericanEngine::highPrecisionScheme(), false); }},
    {"monte_carlo_step", asianCall},
    {"bond_yield", bondYield},
    {"swap_curve_30", swapCurve},
};

}  // namespace

int main(int count, char** args) {
    if (count != 3 || tasks.count(args[1]) == 0) {
        fputs("usage: quantlib TASK ROWS\n", stderr);
        return 2;
    }
    rows = std::stoul(args[2]);
    for (double x; fread(&x, sizeof x, 1, stdin) == 1;) input.push_back(x);
    Settings::instance().evaluationDate() = today;
    tasks.at(args[1])();
}
