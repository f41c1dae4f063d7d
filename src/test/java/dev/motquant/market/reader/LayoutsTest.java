package dev.motquant.market.reader;

import static dev.motquant.market.reader.Uploads.PLAIN;
import static dev.motquant.market.reader.Uploads.QUOTES;
import static dev.motquant.market.reader.Uploads.assertIsTheMarket;
import static dev.motquant.market.reader.Uploads.file;
import static dev.motquant.market.reader.Uploads.read;
import static dev.motquant.market.reader.Uploads.refused;
import static dev.motquant.market.reader.Uploads.rows;
import static dev.motquant.market.reader.Uploads.without;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest {

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            yfinance | ,contractSymbol,lastTradeDate,strike,lastPrice,bid,ask | 0,SPX260618{C}0{K}000,2026-01-30 18:42:53+00:00,{K}.0,1,{bid},{ask}
            Yahoo | Contract Name,Last Trade Date (EST),Strike,Last Price,Bid,Ask,% Change | SPX260618{C}0{K}000,1/30/2026 3:59 PM,"{K,}",1,{bid},{ask},0.00%
            OptionMetrics | secid,date,exdate,cp_flag,strike_price,best_bid,best_offer,impl_volatility,exercise_style | 108105,30JAN2026,20260618,{C},{K}000,{bid},{ask},NA,E
            OptionMetrics with symbols | date,symbol,exdate,cp_flag,strike_price,best_bid,best_offer,ticker | 2026-01-30,SPX 260618{C}{K}000,2026-06-18,{C},{K}000,{bid},{ask},SPX
            OptionMetrics rescaled | date,exdate,cp_flag,strike_price,best_bid,best_offer | 2026-01-30,2026-06-18,{C},{K},{bid},{ask}
            OptionsDX | [QUOTE_UNIXTIME], [QUOTE_DATE], [UNDERLYING_LAST], [EXPIRE_DATE], [DTE], [C_SIZE], [C_LAST], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK] | 1769806800, 2026-01-30, 1490.1, 2026-06-18, 139.0, 1 x 1, 0, {cb}, {ca}, {K}.000000, {pb}, {pa}
            DataShop | underlying_symbol,quote_date,root,expiration,strike,option_type,close,bid_size_1545,bid_1545,ask_1545,underlying_bid_1545,bid_eod,ask_eod | ^SPX,2026-01-30,SPX,2026-06-18,{K}.000,{C},1,10,{bid},{ask},1490,1,2
            ORATS | ticker,stkPx,expirDate,yte,strike,cBidPx,cValue,cAskPx,pBidPx,pValue,pAskPx,cMidIv,trade_date | SPX,1490,6/18/2026,0.38,{K},{cb},1,{ca},{pb},1,{pa},0.2,1/30/2026
            ORATS API | ticker,tradeDate,expirDate,dte,strike,callBidSize,callBidPrice,callAskPrice,putBidPrice,putAskPrice | SPX,2026-01-30,2026-06-18,140,{K},5,{cb},{ca},{pb},{pa}
            IBKR | symbol,lastTradeDateOrContractMonth,strike,right,tradingClass,bid,ask,last | SPX,20260618,{K}.0,{C},SPX,{bid},{ask},nan
            Nasdaq | Exp. Date,Last,Bid,Ask,Strike,Last,Bid,Ask\\n"June 18, 2026" | Jun 18,--,{cb},{ca},"{K,}",--,{pb},{pa}
            Barchart | Strike,Moneyness,Bid,Mid,Ask,Type,Exp Date,Time | "{K,}{C}",+1.00%,{bid},1,{ask},{type},06/18/26,01/30/26
            thinkorswim | 18 JUN 26  (139)  100\\n,,BID,BX,ASK,AX,Exp,Strike,BID,BX,ASK,AX,, | ,,{cb},C,{ca},C,18 JUN 26,{K},{pb},C,{pa},C,,
            CBOE today | Expiration Date,Calls,Last Sale,Bid,Ask,Strike,Puts,Last Sale,Bid,Ask | Thu Jun 18 2026,SPX260618C0{K}000,0,{cb},{ca},{K}.00,SPX260618P0{K}000,0,{pb},{pa}
            CBOE 2011 | Calls,Last Sale,Bid,Ask,Puts,Last Sale,Bid,Ask, | 26 Jun {K}.00 (SPX2618F{K}-E),0,{cb},{ca},26 Jun {K}.00 (SPX2618R{K}-E),0,{pb},{pa},
            puts first | ,Puts,,,Calls\\nExpiry,Bid,Ask,Strike,Bid,Ask | 2026-06-18,{pb},{pa},{K},{cb},{ca}
            merged frames | expiry,strike,bid_x,ask_x,bid_y,ask_y | 2026-06-18,{K},{cb},{ca},{pb},{pa}
            sides last | MATURITY,K,ASK_PUT,BID_PUT,ASK CALL ($),BID CALL ($) | 2026-06-18,{K},{pa},{pb},${ca},${cb}
            expiry in the title | Expiry: 18 June 2026\\nStrike,Call Bid,Call Ask,Put Bid,Put Ask | {K},{cb},{ca},{pb},{pa}
            Bybit, in dollars | symbol,bid,ask | ETH-18JUN26-{K}-{C},{bid},{ask}
            """)
    void readsTheLayoutOf(String vendor, String header, String row) {
        Chain chain = read(header.replace("\\n", "\n") + "\n" + rows(row));

        assertIsTheMarket(chain);
        assertThat(chain.skipped()).isEmpty();
        assertThat(chain.expiries().get(0).forward()).isCloseTo(1510, within(1e-9));
        assertThat(chain.expiries().get(0).discount()).isCloseTo(0.98, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SPX   260618{C}0{K}000",
                "O:SPX260618{C}0{K}000",
                ".SPX260618{C}{K}",
                "-SPX260618{C}{K}",
                "SPX_061826{C}{K}",
                "SPX 06/18/2026 {K}.00 {C}",
                "SPX US 06/18/26 {C}{K} Index",
                "SPX Jun18'26 {K} {type}",
                "SPX 18JUN26 {K} {C}",
                "SPX18JUN26{C}{K}",
                "spx260618{C}0{K}000",
                "SPX-260618-{K}-{C}"
            })
    void aSymbolAloneNamesTheContract(String symbol) {
        Chain chain = read("anything,bid,ask\n" + rows(symbol + ",{bid},{ask}"));

        assertIsTheMarket(chain);
        assertThat(chain.underlying()).isEqualTo("SPX");
    }

    @Test
    void nseHasItsExpiryInTheFileName() {
        String text = "CALLS,,PUTS\n,OI,LTP,BID QTY,BID,ASK,ASK QTY,STRIKE,BID QTY,BID,ASK,ASK QTY,LTP,OI,\n"
                + rows(",\"1,07,458\",-,75,{cb},{ca},75,\"{K,}\",75,{pb},{pa},75,-,-,")
                + ",-,-,-,-,-,-,\"1,07,000.00\",-,-,\"1,03,400.5\",75,-,-,\n";

        Chain chain = read(List.of(file("option-chain-ED-NIFTY-18-Jun-2026 (1).csv", text)));

        assertThat(chain.expiries().get(0).name()).isEqualTo("2026-06-18");
        assertThat(chain.expiries().get(0).quotes())
                .containsAll(QUOTES)
                .contains(new Quote(OptionType.PUT, 107_000, 0, 103_400.5));
        assertThat(chain.skipped())
                .singleElement()
                .satisfies(row -> assertThat(row.line()).isEqualTo(6));
        refused(Code.AMBIGUOUS_FILE, "/expiry", () -> read(text));
        assertThat(read(text, "expiry", "2026-06-18").expiries()).isEqualTo(chain.expiries());
    }

    @Test
    void callsAndPutsMayComeInTwoFilesOrTwoSections() {
        String both = "strike,bid,ask,note\n" + rows("{K},{bid},{ask},{C}x");
        String calls = without("Px", both);
        String puts = without("Cx", both);

        assertIsTheMarket(read(List.of(file("calls_2026-06-18.csv", calls), file("SPX_puts_20260618.csv", puts))));
        assertIsTheMarket(read("Calls for June 18, 2026\n" + calls + "\nPuts\n" + puts.replace("note", "remark")));
        refused(Code.AMBIGUOUS_FILE, "/type", () -> read(calls, "expiry", "2026-06-18"));
    }

    @Test
    void pricesInCoinAreMultipliedByTheForward() {
        // In coin, call - put = 1 - K / 80,000.
        String text = """
                instrument_name,bid_price,ask_price,underlying_price
                BTC-16JAN26-76000-C,0.069,0.071,80000
                BTC-16JAN26-76000-P,0.019,0.021,80000
                BTC-16JAN26-84000-C,0.024,0.026,80000
                BTC-16JAN26-84000-P,0.074,0.076,80000
                ETH-16JAN26-3000-C,0.05,0.06,3100
                BTC-PERPETUAL,79990,79991,
                """;
        assertThat(refused(Code.AMBIGUOUS_FILE, "/underlying", () -> read(text)))
                .hasMessageContaining("BTC, ETH");

        // The column may hold the forward, a spot far from it, or nothing.
        for (String stated : List.of("80000", "70000", "")) {
            Chain chain = read(text.replace(",80000", "," + stated), "underlying", "btc");
            Expiry expiry = chain.expiries().get(0);
            assertThat(expiry.forward()).isCloseTo(80_000, within(1e-6));
            assertThat(expiry.discount()).isEqualTo(1);
            assertThat(expiry.quotes().get(0).bid()).isCloseTo(5520, within(1e-6));
            assertThat(chain.skipped()).hasSize(2);
        }
    }

    @Test
    void bidMidAndAskMayHaveARowEach() {
        String text = """
                expiry,strike,quote,call_fv,forward
                0.5,95,mid,8,100
                0.5,105,mid,3,100
                0.5,95.2,bid,7.5,100
                0.5,104.8,bid,2.75,100
                0.5,94.8,ask,8.5,100
                0.5,105.2,ask,3.25,100
                """;
        Expiry expiry = read(text).expiries().get(0);

        assertThat(expiry.quotes())
                .containsExactly(new Quote(OptionType.CALL, 95, 7.5, 8.5), new Quote(OptionType.CALL, 105, 2.75, 3.25));
        assertThat(expiry.forward()).isEqualTo(100);
        assertThat(read(text, "discounts", "0.5")
                        .expiries()
                        .get(0)
                        .quotes()
                        .get(0)
                        .bid())
                .isEqualTo(3.75);
        assertThat(refused(Code.UNREADABLE_FILE, "/file", () -> read(without("104.8", text))))
                .hasMessageContaining("cannot be paired");
    }

    @Test
    void rootsOfOneDateStayApartWithTheStandardOneFirst() {
        Chain chain = read("symbol,bid,ask\n" + rows("SPXW260618{C}0{K}000,{bid},{ask}")
                + rows("SPX260618{C}0{K}000,{bid},{ask}"));

        assertThat(chain.expiries()).extracting(Expiry::root).containsExactly("SPX", "SPXW");
        assertThat(chain.select("2026-06-18", warning -> {}).root()).isEqualTo("SPX");
        assertThat(chain.select("2026-06-18:spxw", warning -> {}).root()).isEqualTo("SPXW");
        assertThat(chain.warnings()).anyMatch(warning -> warning.contains("standard root"));

        String flagged = "ticker,am_settlement,expiry,type,strike,bid,ask\n"
                + rows("SPX,0,2026-06-18,{C},{K},{bid},{ask}") + rows("SPX,1,2026-06-18,{C},{K},{bid},{ask}");
        assertThat(read(flagged).expiries()).extracting(Expiry::root).containsExactly("SPX", "SPX-PM");
    }

    @Test
    void theManyRootsBefore2010AreOneContract() {
        String text = "Calls,Bid,Ask,Puts,Bid,Ask\n"
                + rows("09 Jun {K}.00 (SXZ FT-E),{cb},{ca},09 Jun {K}.00 (SXZ RT-E),{pb},{pa}");

        Chain chain = read(text.replace("1600.00 (SXZ", "1600.00 (SPB"));

        assertThat(chain.expiries()).singleElement().satisfies(expiry -> {
            assertThat(expiry.maturity().date()).isEqualTo(LocalDate.of(2009, 6, 20));
            assertThat(expiry.quotes()).isEqualTo(QUOTES);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tenor,90%,100%,110%\n1W,30,25,22\n12M,24,20,18\n",
                ",180,200,220\n1W,30%,25%,22%\n1Y,24%,20%,18%\n",
                "Years;0,9;ATM;1,1\n0,02;0,3;0,25;0,22\n1;0,24;0,2;0,18\n",
                "110%,100%,90%,Tenor\nvol,vol,vol,\n22,25%,30,1W\n18,20%,24,12M\n",
                "Moneyness,1W,1Y\n90,30,24\n100,25,20\n110,22,18\n",
                "years,strike,iv\n0.02,200,0.25\n1,180,0.24\n1,200,0.2\n1,220,0.18\n"
            })
    void volatilitiesArePricedByBlack(String text) {
        Expiry year = read(text, "spot", "200", "rate", "5%").expiries().get(1);

        assertThat(year.forward()).isCloseTo(200 * Math.exp(0.05), within(1e-9));
        assertThat(year.quotes())
                .extracting(quote -> Math.round(quote.strike()))
                .containsExactly(180L, 200L, 220L);
        // Twice the textbook put with S = K = 100, r = 5%, volatility 20% and one year.
        assertThat(year.quotes().get(1).ask()).isCloseTo(2 * 5.573526, within(1e-5));
        refused(Code.AMBIGUOUS_FILE, "/spot", () -> read(text));
    }

    @Test
    void ofAStrikesTwoVolatilitiesTheOneOutOfTheMoneyIsRead() {
        String text = "years,strike,call iv,put iv\n1,100,0.9,0.2\n";

        // The textbook put with S = K = 100, r = 5%, volatility 20% and one year.
        assertThat(read(text, "spot", "100", "rate", "5%").expiries().get(0).quotes())
                .singleElement()
                .satisfies(put -> assertThat(put.ask()).isCloseTo(5.573526, within(1e-6)));
    }

    @Test
    void aGridsLevelsMayBeAmbiguous() {
        String text = "Tenor,90,100,110\n1Y,24,20,18\n";

        refused(Code.AMBIGUOUS_FILE, "/gridAxis", () -> read(text, "spot", "105"));
        assertThat(read(text, "spot", "105", "gridAxis", "spot")
                        .expiries()
                        .get(0)
                        .quotes()
                        .get(1)
                        .strike())
                .isEqualTo(105);
        assertThat(read(text, "spot", "105", "gridAxis", "strike")
                        .expiries()
                        .get(0)
                        .quotes()
                        .get(1)
                        .strike())
                .isEqualTo(100);
    }

    @Test
    void aPeggedCurrencysVolatilitiesCanBeDeclaredToBeInPercent() {
        String text = "Tenor,7.7,7.8,7.9\n1Y,1.3,1.2,1.1\n";

        assertThat(read(text, "spot", "7.8").warnings()).anyMatch(warning -> warning.contains("1.2 is read as 120%"));
        Chain chain = read(text, "spot", "7.8", "volatilityUnit", "percent");
        // At the money, a call is worth F σ / √(2π) to within a share σ² / 24.
        assertThat(chain.expiries().get(0).quotes().get(1).ask())
                .isCloseTo(7.8 * 0.012 / Math.sqrt(2 * Math.PI), within(1e-6));
        assertThat(chain.warnings()).noneMatch(warning -> warning.contains("volatilityUnit"));
    }

    @Test
    void aCallWithADamagedSymbolHasTheRootOfItsPut() {
        String text = "Expiration Date,Calls,Bid,Ask,Strike,Puts,Bid,Ask\n"
                + rows("2026-06-18,SPXW260618C0{K}000,{cb},{ca},{K},SPXW260618P0{K}000,{pb},{pa}");

        assertIsTheMarket(read(text.replace("SPXW260618C01400000", "#REF!")));
    }

    @Test
    void theBlankHalfOfARowDisputesNoPrice() {
        assertIsTheMarket(read("expiry,strike,call bid,call ask,put bid,put ask\n"
                + rows("2026-06-18,{K},{cb},{ca},,")
                + rows("2026-06-18,{K},,,{pb},{pa}")));
    }

    @Test
    void anUnknownLayoutShowsItsHeadersAndCanBeMapped() {
        String body = rows("2026-06-18,{type},{K},{bid},{ask}");
        String text = "Report\nLoppu,Laji,Lunastus,Osto,Myynti\n" + body;

        var refusal = refused(Code.UNREADABLE_FILE, "/columns", () -> read(text));

        assertThat(refusal.evidence()).containsEntry("headers", List.of("Loppu", "Laji", "Lunastus", "Osto", "Myynti"));
        assertIsTheMarket(read(text, "columns", "expiry=loppu, strike=Lunastus, bid=Osto, ask=#5"));
        assertIsTheMarket(read(body, "columns", "expiry=#1,type=#2,strike=#3,bid=#4,ask=#5"));
        assertThat(refused(Code.UNREADABLE_FILE, "/columns", () -> read(PLAIN, "columns", "bid=Kauf")))
                .hasMessageContaining("no column Kauf");
        refused(Code.INVALID_VALUE, "/columns", () -> read(text, "columns", "colour=Laji"));
    }

    @Test
    void aRepeatedPriceBesideOneTypeIsNotTakenForACallAndAPut() {
        refused(
                Code.UNREADABLE_FILE,
                "/columns",
                () -> read("expiry,type,strike,bid,ask,bid,ask\n" + rows("2026-06-18,{C},{K},{bid},{ask},1490,1491")));
    }

    @Test
    void swappedCallsAndPutsAreRefused() {
        String text = "expiry,bid,ask,strike,bid,ask\n" + rows("2026-06-18,{pb},{pa},{K},{cb},{ca}");

        refused(Code.AMBIGUOUS_FILE, "/columns", () -> read(text));
        assertIsTheMarket(read(text, "columns", "putBid=#2,putAsk=#3,callBid=#5,callAsk=#6"));
    }
}
