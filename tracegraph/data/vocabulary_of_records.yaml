# The words of campaigns and fleets, in the form of vocabulary.yaml, which holds those that all
# tables share. The lists are model-written, from general usage.

campaign column:
  stream:
    en: sampling point, sample point, sampling location, measuring point, measurement point
    de: Stoffstrom, Strom, Messstelle, Messpunkt, Probenahmestelle
    nl: stroom, stofstroom, meetpunt, monsterpunt
    fr: flux, courant, point de mesure, point de prélèvement
    es: corriente, flujo, punto de muestreo
    pl: strumień, punkt pomiarowy, punkt poboru
    zh: 物流, 物料, 物料流, 采样点, 测点, 取样点
  substance:
    de: Substanz, Analyt, Schadstoff
    nl: substantie
    fr: analyte, polluant
    es: sustancia, analito
    pl: substancja
    zh: 物质, 组分, 污染物
  run:
    de: Versuch, Messung, Lauf, Messreihe, Durchgang
    nl: proef, meting, meetreeks
    fr: essai, série
    es: ensayo, prueba, corrida
    pl: seria, pomiar, próba
    zh: 工况, 试验, 测试, 批次
  phase: {nl: fase, pl: faza, zh: "相, 相态, 形态"}

# What a campaign measures besides the elements, and the parameters of a fuel.
campaign substance:
  solids:
    en: solids, PM, dust
    de: Feststoff, Feststoffe, Staub
    nl: vaste stof, vaste stoffen, stof
    fr: solides, poussières
    es: polvo, partículas, sólidos
    pl: części stałe, ciała stałe, pył
    zh: 固体, 颗粒物, 烟尘, 粉尘
  gas:
    en: gas, flue gas
    de: Rauchgas, Abgas
    nl: rookgas
    fr: gaz, fumées
    es: gases, gases de combustión
    pl: spaliny
    zh: 烟气, 烟气量, 气体
  water: {en: water, de: Wasser, fr: eau, es: agua, pl: woda, zh: "水, 水量"}
  loss on ignition:
    en: LOI, loss on ignition
    de: Glühverlust
    nl: gloeiverlies
    fr: perte au feu
    es: pérdida por calcinación, pérdida por ignición
    pl: straty prażenia, strata prażenia
    zh: 烧失量

# The words of what a campaign lists among its runs, beside the summaries and controls of
# vocabulary.yaml.
among runs:
  no run:
    en: blank, blanks, spike, spikes, recovery, permit, ELV, ELVs, BAT AEL, CI, confidence interval,
      U k, expanded uncertainty, percentile, quartile, void, voided, invalid, rejected, aborted,
      discarded, detection limit, detection limits, limit of detection, limits of detection,
      reporting limit, reporting limits, quantification limits, limits of quantification, LOD,
      LODs, LOQ, LOQs, MDL, MDLs
    de: Blindwerte, Feldblindwert, Leerwert, Emissionsgrenzwert, Vertrauensbereich, Perzentil,
      Messunsicherheit, ungültig, verworfen, Nachweisgrenze, Nachweisgrenzen, Bestimmungsgrenzen
    nl: blanco, veldblanco, detectiegrenzen, emissiegrenswaarde, ongeldig, afgekeurd
    fr: blanc, blancs, VLE, intervalle de confiance, centile, invalide, annulé,
      limites de détection
    es: blancos, intervalo de confianza, percentil, anulado, límites de detección
    pl: ślepa, przedział ufności, percentyl, nieważny, nieważna, granice wykrywalności
    zh: 加标, 置信区间, 无效, 作废, 检出限
  filler:
    en: run, test, field, trip, reagent, method, train, lab, laboratory, matrix, filter, emission,
      sample, upper, lower
    fr: site, terrain
    es: campo
    zh: 现场

# The headings of a spread that is stated for each value, where an SD may be that of the runs.
stated spread:
  uncertainty:
    en: uncertainty, standard uncertainty
    de: Unsicherheit, Messunsicherheit
    nl: onzekerheid, meetonzekerheid
    fr: incertitude
    es: incertidumbre
    pl: niepewność
    zh: 不确定度

# What else ends the heading of a campaign's spread, by the word that it stands for. In a fuel's
# sheet these mean other things: Std is a standard, or dry sulfur.
campaign spread:
  uncertainty: {en: "unc, error"}
  SD: {en: "sigma, std"}

# The words before a unit that multiply it. A German or a Spanish billion is not an English one.
scale:
  1e3:
    en: thousand, thousands
    de: Tausend, Tsd
    nl: duizend
    fr: milliers de, milliers
    es: miles de
    pl: tys
    zh: 千
  1e4: {zh: 万}
  1e5: {en: lakh}
  1e6:
    en: million, millions
    de: Millionen, Mio, Mill
    nl: miljoen
    fr: millions de
    es: millones de
    pl: mln
    zh: 百万, 兆
  1e7: {en: crore}
  1e8: {zh: 亿}
  1e9: {en: "billion, bn", de: "Milliarden, Mrd", nl: miljard, fr: milliards de, pl: mld}

# By their usual spelling. Each may follow a scale, or stand on either side of a stroke.
unit in words:
  t: {en: "metric ton, metric tons", de: Tonnen, es: toneladas, zh: "吨, 公吨"}
  short_ton: {en: "short ton, short tons"}
  kg: {zh: "千克, 公斤"}
  g: {zh: 克}
  mg: {zh: 毫克}
  ug: {zh: 微克}
  W: {zh: 瓦}
  Wh: {zh: 瓦时}
  kWh: {en: "kilowatt hours, kilowatthours", zh: 千瓦小时}
  MWh: {en: "megawatt hours, megawatthours"}
  GJ: {zh: 吉焦}
  h: {zh: "小时, 时"}
  l: {zh: 升}
  m3: {zh: 立方米}
  Nm3: {zh: "标准立方米, 标立方米"}

# What a note may speak of that would change the values in its table.
in a note:
  a basis:
    en: basis, dry, wet, dried, as received, as fired, daf, moisture free, O2
    de: trocken, wasserfrei, feucht, Trockensubstanz, bezogen auf
    nl: droog, droge, nat
    fr: sec, sèche, humide
    es: seco, seca, húmeda
    pl: suchy, suchym, suchej
    zh: 干基, 干燥基, 收到基, 湿基
  a scale:
    en: thousand, thousands, million, millions, billion, billions, 000s, x1000, x 1000, in 1000,
      lakh, crore
    de: Tausend, Tsd, Millionen, Mio
    nl: duizend, duizenden, miljoen
    fr: milliers
    es: en miles, millones
    pl: tys, tysiącach, mln
    zh: 万吨, 千吨, 万千瓦, 亿千瓦时
  a coverage factor:
    en: k 2, coverage factor, expanded uncertainty, expanded uncertainties
    de: Erweiterungsfaktor, erweiterte Messunsicherheit
  a run:
    en: run, runs, excluded, invalid, void, aborted, rejected, failed
    de: Versuch, Versuche, ungültig, verworfen
    nl: ongeldig, afgekeurd
    fr: invalide, exclu
    es: anulado, excluido
    pl: nieważny, nieważna
    zh: 无效, 作废

phase:
  total:
    {en: total, de: gesamt, nl: totaal, fr: totale, pl: "całkowita, ogółem", zh: "总, 总量"}
  solid:
    en: solid, dust, particulate, particulates, particle bound
    de: fest, Staub, staubförmig, partikelgebunden
    nl: vast, stofgebonden
    fr: solide, particulaire
    es: sólido, sólida, particulada
    pl: stała, pyłowa
    zh: 固相, 固态, 颗粒态
  vapour:
    en: vapour, vapor, gas, gaseous
    de: gasförmig, dampfförmig, Dampf, filtergängig
    nl: gasvormig, damp
    fr: gazeux, gazeuse, vapeur
    es: gaseoso, gaseosa
    pl: gazowa
    zh: 气相, 气态
  dissolved:
    en: dissolved
    de: gelöst
    nl: opgelost
    fr: dissous, dissoute
    es: disuelto, disuelta
    pl: rozpuszczona, rozpuszczony
    zh: 溶解, 溶解态

fleet column:
  id:
    de: Kennung, Blocknummer, Kraftwerksnummer, Anlagennummer
    nl: kenmerk, installatienummer
    fr: identifiant
    es: identificador, código
    pl: identyfikator
    zh: 编号, 机组编号
  name:
    en: power station, power plant, station name, power station name, power plant name
    de: Kraftwerk, Kraftwerksname, Anlage, Anlagenname, Bezeichnung
    nl: naam, centrale, installatie
    fr: nom, nom de la centrale
    es: nombre, central
    pl: nazwa, elektrownia
    zh: 名称, 电厂, 电厂名称, 机组名称
  country: {de: "Land, Staat", fr: pays, es: país, pl: "kraj, państwo", zh: "国家, 国别"}
  latitude:
    de: Breite, Breitengrad, geographische Breite
    nl: breedtegraad
    es: latitud
    pl: szerokość geograficzna
    zh: 纬度
  longitude:
    de: Länge, Längengrad, geographische Länge
    nl: lengtegraad
    es: longitud
    pl: długość geograficzna
    zh: 经度
  fuel:
    en: main fuel, primary fuel
    de: Brennstoff, Energieträger, Hauptbrennstoff
    nl: brandstof
    fr: combustible
    pl: paliwo, rodzaj paliwa
    zh: 燃料, 燃料类型, 燃料种类
  year: {de: "Jahr, Berichtsjahr", nl: jaar, fr: année, es: año, pl: rok, zh: "年份, 年度"}
  generation:
    de: Erzeugung, Stromerzeugung, Nettostromerzeugung, Nettoerzeugung, Stromproduktion
    nl: opwekking, productie, elektriciteitsproductie, stroomproductie
    fr: production d'électricité, production électrique, production nette, production
    es: generación, generación neta, producción, producción eléctrica
    pl: produkcja, produkcja energii, produkcja energii elektrycznej, wytwarzanie
    zh: 发电量, 年发电量, 上网电量, 供电量
  fuel_burned:
    en: coal consumption, coal consumed, coal burned, coal burnt
    de: Brennstoffeinsatz, Brennstoffverbrauch
    nl: brandstofverbruik, brandstofinzet
    fr: consommation de combustible, combustible consommé
    es: consumo de combustible, combustible consumido
    pl: zużycie paliwa
    zh: 燃料消耗量, 燃料消耗, 耗煤量
  capacity:
    de: Leistung, Nettoleistung, Nennleistung, Nettonennleistung, Netto Nennleistung,
      installierte Leistung
    nl: vermogen, opgesteld vermogen, capaciteit
    fr: puissance, puissance installée, puissance nette, capacité
    es: potencia, potencia instalada, potencia neta, capacidad
    pl: moc, moc zainstalowana, moc osiągalna
    zh: 装机容量, 容量
  load_factor:
    en: PLF, plant load factor
    de: Auslastung, Kapazitätsfaktor
    nl: capaciteitsfactor, benuttingsgraad
    fr: facteur de charge
    es: factor de carga, factor de capacidad, factor de planta
    pl: współczynnik wykorzystania mocy
    zh: 负荷率, 容量系数
  full_load_hours:
    de: Volllaststunden, Vollbenutzungsstunden
    nl: vollasturen
    fr: heures à pleine charge, heures équivalent pleine puissance
    es: horas equivalentes
    pl: czas wykorzystania mocy
    zh: 利用小时, 利用小时数
  efficiency:
    de: Wirkungsgrad, Nettowirkungsgrad
    nl: rendement, netto rendement
    fr: rendement net
    es: rendimiento, eficiencia
    pl: sprawność, sprawność netto
    zh: 效率, 供电效率
  heating_value:
    de: Heizwert, unterer Heizwert
    nl: stookwaarde
    fr: PCI, pouvoir calorifique inférieur
    es: poder calorífico inferior
    pl: wartość opałowa
    zh: 低位发热量, 低位热值
  ash:
    de: Asche, Aschegehalt
    nl: asgehalte
    fr: cendres, teneur en cendres
    es: cenizas
    pl: popiół, zawartość popiołu
    zh: 灰分
  sulfur:
    de: Schwefel, Schwefelgehalt
    nl: zwavel, zwavelgehalte
    fr: soufre, teneur en soufre
    es: azufre
    pl: siarka, zawartość siarki
    zh: 硫分, 含硫量
  status:
    {de: "Kraftwerksstatus, Betriebsstatus", fr: statut, es: estado, pl: stan, zh: "状态, 运行状态"}
  opened:
    de: Inbetriebnahme, Inbetriebnahmejahr
    nl: ingebruikname, inbedrijfname
    fr: mise en service
    es: puesta en servicio, puesta en marcha
    pl: rok uruchomienia, uruchomienie
    zh: 投产年份, 投产时间, 投产日期
  closed:
    de: Stilllegung, Stilllegungsjahr
    nl: sluiting
    fr: fermeture, mise à l'arrêt
    es: cierre
    pl: rok wyłączenia, wyłączenie
    zh: 退役年份, 退役时间, 关停时间
  stack_height:
    de: Schornsteinhöhe, Kaminhöhe
    nl: schoorsteenhoogte
    fr: hauteur de cheminée
    es: altura de chimenea
    pl: wysokość komina
    zh: 烟囱高度

# The headings of what a unit generates before its own use is taken off.
gross:
  generation:
    en: gross generation, gross electricity, gross electricity generation, gross production,
      gross electricity production, generation gross
    de: Bruttoerzeugung, Bruttostromerzeugung
    nl: bruto productie, bruto opwekking
    fr: production brute
    es: generación bruta, producción bruta
    pl: produkcja brutto

status:
  operating:
    en: operating, commissioned, active, operational, in operation, in service, online
    de: in Betrieb
    nl: in bedrijf
    fr: en service, en exploitation
    es: en operación, en servicio, operativa
    pl: w eksploatacji, czynna, czynny
    zh: 运行, 在运, 运行中
  reserve:
    en: reserve, standby
    de: Netzreserve, Kapazitätsreserve, Sicherheitsbereitschaft
    es: reserva
    pl: rezerwa
    zh: 备用
  closed:
    en: closed, idle, inactive, decommissioned, retired, shut down, mothballed
    de: stillgelegt, endgültig stillgelegt, vorläufig stillgelegt
    nl: gesloten, buiten bedrijf
    fr: fermée, fermé, arrêtée
    es: cerrada, cerrado
    pl: wyłączona, wyłączony, zamknięta
    zh: 退役, 关停, 封存
  planned:
    en: planned, construction, under construction, proposed, announced, permitted, pre permit
    de: geplant, in Planung, im Bau, in Bau
    nl: gepland, in aanbouw
    fr: en projet, en construction
    es: planificada, en construcción
    pl: planowana, planowany, w budowie
    zh: 规划, 拟建, 在建
  cancelled:
    en: cancelled, canceled, shelved
    de: aufgegeben
    nl: geannuleerd
    fr: annulé, annulée
    es: cancelada
    pl: anulowana
    zh: 取消, 搁置

# Beside the ranks of vocabulary.yaml and the English words of tables/fleet_fuels.csv.
fleet fuel:
  coal: {de: Kohle, nl: kolen, fr: charbon, es: carbón, pl: węgiel, zh: "煤, 煤炭, 燃煤"}
  oil:
    de: Öl, Schweröl, schweres Heizöl
    nl: olie, stookolie
    fr: fioul, fioul lourd
    es: fuelóleo
    pl: mazut
    zh: 燃油, 重油
  gas oil: {de: leichtes Heizöl, nl: gasolie, fr: gazole, es: gasóleo, zh: 柴油}
  gas:
    {de: Erdgas, nl: aardgas, fr: "gaz, gaz naturel", es: gas natural, pl: gaz ziemny, zh: 天然气}
  biomass: {de: Biomasse, nl: biomassa}
  none:  # what a plant runs on that burns nothing
    en: hydro, hydropower, hydroelectric, water, nuclear, wind, solar, photovoltaic, PV, geothermal,
      marine, wave, tidal, storage, battery
    de: Wasser, Wasserkraft, Laufwasser, Pumpspeicher, Kernenergie, Windenergie, Photovoltaik,
      Geothermie
    nl: waterkracht, zon
    fr: hydraulique, nucléaire, éolien, solaire
    es: hidráulica, eólica
    pl: woda, wiatr, jądrowa, fotowoltaika
    zh: 水电, 核电, 风电, 光伏, 太阳能, 抽水蓄能
  beside none:
    en: pumped, reservoir, run of river, and, poundage, pondage, onshore, offshore, power, energy

# What the countries of these languages call themselves and each other, beside the English names of
# tables/countries.csv.
country:
  AT: {de: Österreich, nl: Oostenrijk, fr: Autriche, zh: 奥地利}
  BE: {de: Belgien, nl: België, fr: Belgique, es: Bélgica, pl: Belgia, zh: 比利时}
  CH: {de: Schweiz, nl: Zwitserland, fr: Suisse, es: Suiza, pl: Szwajcaria, zh: 瑞士}
  CN: {fr: Chine, pl: Chiny, zh: 中国}
  DE: {de: Deutschland, nl: Duitsland, fr: Allemagne, es: Alemania, pl: Niemcy, zh: 德国}
  ES: {de: Spanien, nl: Spanje, fr: Espagne, es: España, pl: Hiszpania, zh: 西班牙}
  FR: {de: Frankreich, nl: Frankrijk, es: Francia, pl: Francja, zh: 法国}
  NL: {de: Niederlande, nl: Nederland, fr: Pays-Bas, es: Países Bajos, pl: Holandia, zh: 荷兰}
  PL: {de: Polen, fr: Pologne, es: Polonia, pl: Polska, zh: 波兰}

# The words of a fleet's ids and names.
in a name:
  station:
    en: station, power station, plant, power plant, site
    de: Kraftwerk, KW, Standort
    nl: centrale
    es: central
    pl: elektrownia
    zh: 电厂, 发电厂, 全厂
  unit:
    en: unit, block, units, blocks
    nl: eenheid, blok
    fr: tranche, groupe
    es: grupo, unidad
    zh: 机组, 号机组, 号机, 号
  part:  # of the row above
    en: of which, o/w, thereof, including, incl
    de: davon, darunter
    nl: waarvan
    fr: dont
    es: de los cuales, de las cuales, del cual, de la cual
    pl: w tym, z tego
    zh: 其中
  filler:  # beside the word of a summary
    en: of, the, for, in, per, plants, stations, fleet, fuel, fuels, national, weighted,
      arithmetic, overall, value, capacity, generation
    de: alle, aller, der, Blöcke, Kraftwerke, Anlagen, gewichtet, gewichteter
    nl: van, eenheden, centrales, gewogen
    fr: des, du, général, pondérée
    es: de, las, general, unidades, ponderada, ponderado
    pl: ważona, wszystkie
    zh: 全国, 加权
  also a name:  # a word of summaries that a unit, a place or a company may have too
    en: N, SD, CV, MW, SEM, min, max, ave, gem, media, moy, som, suma, range, mittel, śr, maks

# The words of a heading over the numbers of a station's units, such as "Unit no.".
numbering:
  unit:
    en: unit, block, generator, gen, boiler, turbine, set, EIC
    de: Kraftwerksblock, Blockname, Einheit, Kessel
    nl: eenheid, blok
    fr: tranche, groupe, unité
    es: grupo, unidad
    pl: bloku
    zh: 机组, 机组号
  number: {en: "no, nr, num, number, id, code", de: Nummer, fr: "n°, numéro", pl: numer}

# Anywhere in a fleet's name, these say that other rows may hold that row.
aside:
  memo:
    en: memo, memorandum, of which, of these, o/w, thereof
    de: nachrichtlich, davon, darunter
    nl: waarvan
    fr: pour mémoire, dont
    es: de los cuales, de las cuales
    pl: w tym, z tego
    zh: 其中
